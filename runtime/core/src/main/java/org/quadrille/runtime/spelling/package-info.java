/** What the runtime and the command say of a mistyped name. Exported to the command alone. */
@NullMarked
package org.quadrille.runtime.spelling;

import org.jspecify.annotations.NullMarked;
