package org.pswitch.internal.geometry;

import org.pswitch.internal.Interruption;

/**
 * A cylinder around some pieces of a shape. A short arc fills a thin one, whatever its direction and dimension, so the
 * bound is tight to second order where a box's is tight to first. That is what separates the laps of a limit cycle.
 *
 * @param axis its centre line
 * @param low where it starts along the axis
 * @param high where it ends
 * @param radius its radius
 */
record Cylinder(Line axis, double low, double high, double radius) {
    /** Widens the cylinder by more than the round-off of its own arithmetic. */
    private static final double MARGIN = 0x1p-50;

    /** Encloses {@code pieces[from..to)}, about the main axis of the sampled pieces. */
    static Cylinder around(Shape shape, int[] pieces, int from, int to, int[] sample) {
        Line axis = mainAxis(shape, sample);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double widest = 0;
        int last = -1;
        for (int i = from; i < to; i++) {
            Interruption.checkSometimes(i);
            for (int vertex = pieces[i]; vertex <= pieces[i] + shape.span; vertex++) {
                // Neighbouring segments share a vertex.
                if (vertex != last) {
                    double along = axis.along(shape.coordinates, vertex * shape.dimension);
                    double across = axis.squaredDistance(shape.coordinates, vertex * shape.dimension, along);
                    least = along < least ? along : least;
                    most = along > most ? along : most;
                    widest = across > widest ? across : widest;
                    last = vertex;
                }
            }
        }
        double margin = MARGIN * (Math.max(most, -least) + Math.sqrt(widest));
        return new Cylinder(axis, least - margin, most + margin, Math.sqrt(widest) + margin);
    }

    /** The round-off of a length measured inside the cylinder. */
    double margin() {
        return MARGIN * (high - low + 2 * radius);
    }

    /** No enclosed point is nearer than the root of this. */
    double squaredLeastDistance(double[] point) {
        double along = axis.along(point, 0);
        double beyondEnds = Math.max(0, Math.max(low - along, along - high));
        double beyondSide = Math.max(0, Math.sqrt(axis.squaredDistance(point, 0, along)) - radius);
        return beyondEnds * beyondEnds + beyondSide * beyondSide;
    }

    /** No enclosed point is farther than the root of this. */
    double squaredGreatestDistance(double[] point) {
        double along = axis.along(point, 0);
        double toFarEnd = Math.max(along - low, high - along);
        double toFarSide = Math.sqrt(axis.squaredDistance(point, 0, along)) + radius;
        return toFarEnd * toFarEnd + toFarSide * toFarSide;
    }

    /** No two enclosed points are farther apart than the root of this. */
    double squaredDiagonal() {
        return (high - low) * (high - low) + 4 * radius * radius;
    }

    /** From the centre towards the first sampled vertex, improved by two steps of the power method. */
    private static Line mainAxis(Shape shape, int[] sample) {
        double[] first = new double[shape.dimension];
        shape.copyVertex(sample[0], first);
        // Averaging differences gives equal points back exactly.
        double[] centre = new double[shape.dimension];
        for (int piece : sample) {
            shape.addOffset(piece, first, 1, centre);
            shape.addOffset(piece + shape.span, first, 1, centre);
        }
        for (int c = 0; c < centre.length; c++) {
            centre[c] = first[c] + centre[c] / (2 * sample.length);
        }
        double[] direction = new double[shape.dimension];
        shape.addOffset(sample[0], centre, 1, direction);
        Line axis = new Line(centre, direction);
        for (int step = 0; step < 2; step++) {
            direction = new double[shape.dimension];
            for (int piece : sample) {
                for (int vertex = piece; vertex <= piece + shape.span; vertex++) {
                    shape.addOffset(vertex, centre, axis.along(shape.coordinates, vertex * shape.dimension), direction);
                }
            }
            axis = new Line(centre, direction);
        }
        return axis;
    }
}
