/**
 * Tests that a plugin's author inherits. Extend the contract of the plugin's kind, and give it the
 * plugin:
 *
 * <pre>{@code
 * class MyCompressorTest extends CompressorContract {
 *   protected Compressor plugin() {
 *     return new MyCompressor();
 *   }
 * }
 * }</pre>
 */
package org.quadrille.testkit;
