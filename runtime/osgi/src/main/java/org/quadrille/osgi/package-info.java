/** Embeds Eclipse Equinox, for applications that have no OSGi framework of their own. */
@NullMarked
package org.quadrille.osgi;

import org.jspecify.annotations.NullMarked;
