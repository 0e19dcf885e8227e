/** Turns jars, modules and bundles into plugins. Not exported. */
@NullMarked
package org.quadrille.runtime.loading;

import org.jspecify.annotations.NullMarked;
