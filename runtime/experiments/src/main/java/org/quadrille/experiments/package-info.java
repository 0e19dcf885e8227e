/**
 * The four experiments in section 10 of Zulfiqar, Song, Xiao, Du and Sreeram, "Compression and
 * Distillation of Data Quadruplets in Non-intrusive Reduced-order Modeling". They serve the command
 * {@code quadrille reproduce}, and are no part of the library's interface.
 */
package org.quadrille.experiments;
