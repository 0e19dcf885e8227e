/** The quadrille command. It alone prints, logs and exits. */
@NullMarked
package org.quadrille.cli;

import org.jspecify.annotations.NullMarked;
