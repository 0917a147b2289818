/**
 * The study engine. An {@code Experiment} names the dimensions of a grid of points, and says what to compute at each. A
 * {@code Study} lists those points and makes tables and charts of the finished ones. {@code StudyRunner} computes them
 * one at a time and stores each, so that a study can be resumed or split among machines.
 *
 * <p>The experiments themselves are in {@code study.custom} and {@code study.paper}.
 */
@NullMarked
package whittle.study.experiment;

import org.jspecify.annotations.NullMarked;
