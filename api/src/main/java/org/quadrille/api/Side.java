package org.quadrille.api;

import java.util.List;

/**
 * The left or right nodes of a quadruplet: all that tells one balanced truncation, or one IRKA,
 * from another.
 *
 * <p>The right side stands for a basis V that nobody forms. The left side stands for W, and is the
 * right side of the transposed system (Eᵀ, Aᵀ, Cᵀ, Bᵀ): plain transposes, with no conjugates.
 */
public interface Side {
  /** L, such that this side's Gramian is about (VL)(VL)ᵀ. */
  Operator gramianFactor();

  /**
   * Column k is the x with Vx ≈ (σE − A)⁻¹Bd, for shift σ = {@code shifts[k]} and direction d =
   * column k of {@code directions}. Shifts are in the pencil's own variable, and outside its region
   * of stability.
   */
  ComplexMatrix krylovVectors(List<Complex> shifts, ComplexMatrix directions);

  /** The derivatives of {@link #krylovVectors} by their shifts. */
  ComplexMatrix krylovDerivatives(List<Complex> shifts, ComplexMatrix directions);
}
