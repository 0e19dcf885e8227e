/**
 * Runs Quadrille inside an application. Start at {@link org.quadrille.runtime.Quadrille}.
 *
 * <p>Every type here is immutable or safe to share between threads. Nothing prints, logs, or keeps
 * state between runs.
 */
@NullMarked
package org.quadrille.runtime;

import org.jspecify.annotations.NullMarked;
