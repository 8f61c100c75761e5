package org.pswitch.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.InvalidInputException;
import org.pswitch.solve.Trajectory;

/** A slash stands for the end of a line. */
class TrajectoryFileTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
    }

    private static void assertSample(Trajectory trajectory) {
        assertThat(trajectory.dimension()).isEqualTo(2);
        assertThat(trajectory.times()).containsExactly(0, 0.5);
        assertThat(trajectory.column(0)).containsExactly(1.5, 1);
        assertThat(trajectory.column(1)).containsExactly(-2, 300);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,u,v/0,1.5,-2/0.5,1,300/",
                "\uFEFF\"t\",\"u\",\"v\"\r/\"0\",\"1.5\",\"-2\"\r/\r/0.5, 1 ,3e2",
                "Run 7, 2024//t;u;v/;;/0;1,5;−2/0,5;1;3,0E+02/;;",
                "sep=;/Time (s);u;v;/0;1.5;-2;/0.5;1;300;",
                "t,u,v/0,\"1,5\",-2/\"0,5\",1,300",
                "t\tu\tv/s\tm\tm/0\t1,5\t-2\t/0,5\t1\t300\t",
                "# t u v/0.000000000000000000e+00 1.500000000000000000e+00 -2.0e+00/# more/5.0e-01 1 3.0e+02",
                "# t,u,v/0 1.5 -2/0.5 1 300",
                "t u v/0 1,5 -2/0,5\u00A01 300",
                "t,note,u,,v/0,first,1.5,,-2/0.5,\"so, no. 2\",1,,300",
                "u,v,t/1.5,-2,0/1,300,0.5",
                ",t,u,v/0,0,1.5,-2/1,0.5,1,300",
                ",,t,u,v/,,0,1.5,-2/,,0.5,1,300"
            })
    void readsEachDialectWithAHeader(String text) throws IOException {
        TrajectoryFile read = TrajectoryFile.read(file(text));
        assertSample(read.trajectory());
        assertThat(read.trajectory().names()).containsExactly("u", "v");
        assertThat(read.description()).contains("taken as time, by its name", "from the header");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1.5 -2 /0.5 1 300 /",
                "   0.0000000e+00   1.5000000e+00  -2.0000000e+00/   5.0000000e-01   1.0000000e+00   3.0000000e+02",
                "Lorenz system, second run/0,1.5,-2/0.5,1,300",
                "0;1,5;-2/0,5;1;300"
            })
    void readsEachDialectWithoutAHeader(String text) throws IOException {
        TrajectoryFile read = TrajectoryFile.read(file(text));
        assertSample(read.trajectory());
        assertThat(read.description())
                .isEqualTo(
                        "a.csv: column 1 is taken as time, since it rises; there is no header, so the names are x1, x2, ...");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void decodesNames(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.txt"), "t\tµ\tü\r\n0\t1.5\t-2\r\n0.5\t1\t300", Charset.forName(encoding));
        assertSample(TrajectoryFile.read(file).trajectory());
        assertThat(TrajectoryFile.read(file).trajectory().names()).containsExactly("µ", "ü");
    }

    @Test
    void takesNoStateForTime() throws IOException {
        assertThat(TrajectoryFile.read(file("1,2/3,4/2,6")).description()).contains("no column is taken as time");
        assertThat(TrajectoryFile.read(file("x,y/1,2/2,4/9,6")).trajectory().names())
                .containsExactly("x", "y");
        assertThat(TrajectoryFile.read(file("Zeit,y/1,2/2,4/3,6")).trajectory().names())
                .containsExactly("y");
    }

    @Test
    void followsTheChosenTimeColumn() throws IOException {
        Path file = file("t,u,v/5,1,3/6,2,4");
        assertThat(TrajectoryFile.read(file, "V").trajectory().times()).containsExactly(3, 4);
        assertThat(TrajectoryFile.read(file, "2").trajectory().names()).containsExactly("t", "v");
        assertThat(TrajectoryFile.read(file, "none").trajectory().times()).containsExactly(0, 1);
        assertThatThrownBy(() -> TrajectoryFile.read(file, "4")).hasMessageContaining("from 1 to 3");
        assertThatThrownBy(() -> TrajectoryFile.read(file, "w")).hasMessageContaining("no column is named 'w'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            t,x @ no row of numbers
            t/1/2 @ no column besides time
            0,1,2/1,2 @ line 2: '1,2' does not have the 3 columns of line 1
            t,x,y/,1,2/1,2,3 @ line 2: a value is missing in column 1
            0,1,2/1,,2 @ line 2: a value is missing in column 2
            0;1,5;;2/1;2;3;4 @ line 1: a value is missing in column 3
            t,x,y/0,NaN,nan/1,2,3 @ line 2: 'NaN' is not a finite number
            t,x,y/0,1,2x/1,2,3 @ line 2: '2x' is not a number in column 3
            t,x/0,0,1,5/0,5,2,5 @ decimal commas need semicolons
            t,x,y/0,1,bad/1,2,3 @ line 2: 'bad' is not a number in column 3
            t,x,y/#NUM!,1,2/1,2,3 @ line 2: '#NUM!' is not a number
            0,1/#VALUE!,2 @ line 2: '#VALUE!' is not a number
            t;x/0;1.234/1;2,5 @ use one decimal mark
            x/1,5/2,5 @ one with a decimal comma
            x,T/1,5/0,3 @ give the time column
            """)
    void refusesWhatIsDamagedOrAmbiguous(String text, String cause) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> TrajectoryFile.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("a.csv")
                .hasMessageContaining(cause);
    }

    private Path npy(String type, String shape, float... values) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': True, 'shape': " + shape + ", }\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + Float.BYTES * values.length);
        bytes.put(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
        bytes.asFloatBuffer().put(values);
        return Files.write(folder.resolve("a.npy"), bytes.array());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(2, 3)", "(2, 3, )", "(2L, 3L)", "( 2 ,3 )"})
    void readsOtherLayoutsOfNumpy(String shape) throws IOException {
        assertSample(TrajectoryFile.read(npy(">f4", shape, 0, 0.5f, 1.5f, 1, -2, 300))
                .trajectory());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            >f4 @ (2, 3) @ cut short
            >f4 @ (2,) @ row 2, column 1 is not a finite number
            >f4 @ (999999999999, 3) @ limit
            >f4 @ (1, 1, 2) @ one or two dimensions
            |O @ (1, 2) @ must hold float64
            """)
    void refusesOtherArrays(String type, String shape, String cause) throws IOException {
        Path file = npy(type, shape, 1, Float.NaN);
        assertThatThrownBy(() -> TrajectoryFile.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
