/** The runtime inside an OSGi framework. Nothing here loads anywhere else. */
@NullMarked
package org.quadrille.runtime.bundle;

import org.jspecify.annotations.NullMarked;
