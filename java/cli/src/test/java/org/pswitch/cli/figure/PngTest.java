package org.pswitch.cli.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PngTest {
    private static final int WIDTH = 211;
    private static final int HEIGHT = 150;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 256, 257, WIDTH * HEIGHT})
    void imageIoReadsEveryPixelBack(int colours) throws IOException {
        int[] palette = new Random(colours).ints(colours).toArray();
        for (int type : new int[] {BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_ARGB}) {
            BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
            for (int at = 0; at < WIDTH * HEIGHT; at++) {
                image.setRGB(at % WIDTH, at / WIDTH, palette[at / 2 % colours]);
            }
            BufferedImage read = ImageIO.read(new ByteArrayInputStream(Png.encode(image)));
            assertThat(pixels(read)).isEqualTo(pixels(image));
        }
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }
}
