package org.pswitch.cli.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.AWTError;
import java.util.List;
import java.util.function.Consumer;
import org.pswitch.cli.output.OutputFolder;
import org.pswitch.cli.output.Text;

/** Saves figures into a folder. */
public final class Gallery {
    private final OutputFolder folder;
    private final Consumer<String> warnings;

    /**
     * A saved figure.
     *
     * @param svg empty if this Java cannot draw
     */
    public record Drawing(Figure figure, String svg) {}

    public Gallery(OutputFolder folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    /** Saves each as PNG, SVG and CSV. */
    public List<Drawing> saveAll(List<Figure> figures) {
        return figures.parallelStream()
                .map(figure -> {
                    saveData(figure);
                    return draw(figure);
                })
                .toList();
    }

    /** Saves the pictures alone, for a figure whose data has a file of its own. */
    public Drawing draw(Figure figure) {
        Pictures pictures;
        try {
            pictures = Pictures.of(figure);
        } catch (LinkageError | InternalError | AWTError e) {
            return undrawn(figure);
        } catch (RuntimeException e) {
            if (String.valueOf(e.getMessage()).contains("Fontconfig")) {
                return undrawn(figure);
            }
            throw e;
        }
        folder.write(figure.name() + ".png", out -> out.write(pictures.png()));
        folder.write(figure.name() + ".svg", pictures.svg());
        return new Drawing(figure, pictures.svg());
    }

    private Drawing undrawn(Figure figure) {
        warnings.accept("this Java finds no fonts, so figures are saved only as CSV; on Debian, install fontconfig "
                + "and fonts-dejavu-core");
        return new Drawing(figure, "");
    }

    private void saveData(Figure figure) {
        folder.write(figure.name() + ".csv", out -> {
            StringBuilder text = new StringBuilder();
            text.append("series," + Text.csv(figure.xLabel()) + "," + Text.csv(figure.yLabel()) + "\n");
            out.write(text.toString().getBytes(UTF_8));
            for (Layer layer : figure.layers()) {
                byte[] label = (Text.csv(layer.label()) + ",").getBytes(UTF_8);
                for (int k = 0; k < layer.x().length; k++) {
                    if (Double.isNaN(layer.x()[k])) {
                        continue;
                    }
                    text.setLength(0);
                    text.append(layer.x()[k]).append(',').append(layer.y()[k]).append('\n');
                    out.write(label);
                    out.write(text.toString().getBytes(UTF_8));
                }
            }
        });
    }
}
