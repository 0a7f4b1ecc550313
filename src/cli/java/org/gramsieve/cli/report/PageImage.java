package org.gramsieve.cli.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The image of a scanned page, made small enough to stand inside a web page. It is decoded and
 * written anew, so that browsers show TIFF too, and nothing but pixels is copied from a file that a
 * document names.
 *
 * @param width that of the original, in pixels
 * @param uri a data URI of a JPEG
 */
record PageImage(int width, int height, String uri) {
  private static final int MAX_SHOWN_WIDTH = 1400;
  private static final double MAX_DECODED_PIXELS = 10e6;
  private static final long MAX_PIXELS = 300_000_000;

  /**
   * Returns the image that a file names, if it lies in that file's folder or below. A name often
   * tells where the image was on another machine, so its last part alone is tried too.
   */
  static @Nullable Path beside(Path file, String name) {
    String path = name.replace('\\', '/');
    Path folder = file.getParent();
    if (folder == null || !Files.isRegularFile(file)) {
      return null;
    }
    for (String candidate : List.of(path, path.substring(path.lastIndexOf('/') + 1))) {
      try {
        Path home = folder.toRealPath();
        Path image = home.resolve(candidate).normalize();
        // The first test keeps the file system from being asked about any other place.
        if (image.startsWith(home)
            && Files.isRegularFile(image)
            && image.toRealPath().startsWith(home)) {
          return image;
        }
      } catch (IOException | InvalidPathException unusable) {
        // The other candidate may still do.
      }
    }
    return null;
  }

  /**
   * Reads an image, or returns null if Java cannot.
   *
   * @param frame which of the images in a TIFF of several, from 0
   */
  static @Nullable PageImage read(Path file, int frame) {
    System.setProperty("java.awt.headless", "true");
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        return null;
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        return read(reader, frame);
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      // Decoders throw all sorts on a damaged file, and a small JRE may lack their native code.
      return null;
    }
  }

  private static @Nullable PageImage read(ImageReader reader, int frame) throws IOException {
    int width = reader.getWidth(frame);
    int height = reader.getHeight(frame);
    long pixels = (long) width * height;
    if (pixels > MAX_PIXELS) {
      return null;
    }
    int step = (int) Math.ceil(Math.sqrt(pixels / MAX_DECODED_PIXELS));
    ImageReadParam sparse = reader.getDefaultReadParam();
    sparse.setSourceSubsampling(step, step, 0, 0);
    BufferedImage image = reader.read(frame, sparse);
    do { // by halves at most, so that no thin stroke is skipped
      int next = Math.max(Math.min(image.getWidth(), MAX_SHOWN_WIDTH), image.getWidth() / 2);
      image = scaled(image, next);
    } while (image.getWidth() > MAX_SHOWN_WIDTH);
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(jpeg)) {
      ImageIO.write(image, "jpeg", out);
    }
    String data = Base64.getEncoder().encodeToString(jpeg.toByteArray());
    return new PageImage(width, height, "data:image/jpeg;base64," + data);
  }

  private static BufferedImage scaled(BufferedImage image, int width) {
    int height = (int) Math.max(1, (long) image.getHeight() * width / image.getWidth());
    BufferedImage scaled = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = scaled.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(image, 0, 0, width, height, Color.WHITE, null);
    canvas.dispose();
    return scaled;
  }
}
