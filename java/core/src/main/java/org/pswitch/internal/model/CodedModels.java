package org.pswitch.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Numerals;
import org.pswitch.model.Model;
import org.pswitch.model.VectorField;

/** Models whose right-hand side is Java code. */
public final class CodedModels {
    private CodedModels() {}

    public static Model of(int dimension, VectorField field) {
        return define(dimension, new Equations.Coded(dimension, Objects.requireNonNull(field, "field"), List.of()));
    }

    public static Model affine(VectorField.Autonomous f, double[][] b, double[][] c, List<Model.Jump> s) {
        Objects.requireNonNull(f, "f");
        int dimension = b.length;
        double[][] linear = square(b, dimension, "B");
        double[][] jumps = square(c, dimension, "C");
        if (s.size() != 1 && s.size() != dimension) {
            throw new InvalidInputException("s needs 1 or " + dimension + " functions, but got " + s.size());
        }
        List<Equations.JumpColumn> columns = new ArrayList<>();
        for (int j = 0; j < dimension; j++) {
            int state = j;
            List<Double> column = Arrays.stream(jumps).map(row -> row[state]).toList();
            if (column.stream().anyMatch(entry -> entry != 0)) {
                columns.add(new Equations.JumpColumn(j, s.get(j % s.size()), column));
            }
        }
        VectorField smooth = (t, x, p, rate) -> {
            f.evaluate(x, rate);
            for (int i = 0; i < dimension; i++) {
                double sum = 0;
                for (int j = 0; j < dimension; j++) {
                    sum += linear[i][j] * x[j];
                }
                rate[i] += p * sum;
            }
        };
        return define(dimension, new Equations.Coded(dimension, smooth, columns));
    }

    private static double[][] square(double[][] matrix, int size, String name) {
        double[][] copy = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        if (copy.length != size || Arrays.stream(copy).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException(name + " must be a square matrix of " + size + " rows");
        }
        Arrays.stream(copy).flatMapToDouble(Arrays::stream).forEach(v -> Numerals.finite(v, "an entry of " + name));
        return copy;
    }

    private static Model define(int dimension, Equations equations) {
        Numerals.within(dimension, 1, Declarations.MOST_STATES, "the dimension");
        List<String> states =
                IntStream.rangeClosed(1, dimension).mapToObj(i -> "x" + i).toList();
        Declarations declarations = new Declarations(
                "the model", "", states, List.of(), List.of("p"), equations, RunDefaults.STANDARD, List.of());
        return new DefinedModel(declarations, new double[1], new double[dimension], new double[dimension]);
    }
}
