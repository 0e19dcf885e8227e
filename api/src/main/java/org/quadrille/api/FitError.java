package org.quadrille.api;

/**
 * How far a model is from samples.
 *
 * @param relative ‖G − Gr‖/‖G‖ in the Frobenius norm over all samples and entries
 * @param weighted the same under the run's weighting
 * @param rms the root mean square of the entries' errors, in the data's unit
 * @param worst the largest error of any entry, in the data's unit
 * @param worstAt where that is: a frequency in rad/s, or a time in seconds for time samples
 * @param worstOutput its output, counted from zero
 * @param worstInput its input, counted from zero
 */
public record FitError(
    double relative,
    double weighted,
    double rms,
    double worst,
    double worstAt,
    int worstOutput,
    int worstInput) {}
