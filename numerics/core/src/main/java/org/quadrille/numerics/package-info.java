/**
 * Linear algebra and system theory on the api's types, for any plugin to use. Unless a method says
 * so, it leaves its arguments as they are and returns new matrices. The matrices that a
 * decomposition gives may be its own, so copy one before changing it. All of it is safe to call
 * from many threads, and gives the same bits on every run.
 */
package org.quadrille.numerics;
