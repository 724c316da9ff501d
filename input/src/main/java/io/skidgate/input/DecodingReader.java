package io.skidgate.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads UTF-8, UTF-16, Windows-1251 or Windows-1252 as a stream. Without a mark, the first bytes
 * beyond ASCII decide.
 */
final class DecodingReader extends Reader {
  private static final int SAMPLE = 1 << 16;
  private static final Charset CYRILLIC = Charset.forName("windows-1251");
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final BufferedInputStream in;
  private @Nullable Reader decoder;
  private byte previous = ' ';

  DecodingReader(InputStream bytes) throws IOException {
    in = new BufferedInputStream(bytes, 2 * SAMPLE);
    byte[] head = peek();
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    long[] zeros = new long[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("efbbbf")) {
      in.skipNBytes(3);
      use(UTF_8);
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      use(Charset.forName("UTF-32"));
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      use(StandardCharsets.UTF_16);
    } else if (zeros[1] > head.length / 16 && zeros[1] > 8 * zeros[0]) {
      use(StandardCharsets.UTF_16LE);
    } else if (zeros[0] > head.length / 16 && zeros[0] > 8 * zeros[1]) {
      use(StandardCharsets.UTF_16BE);
    } else if (zeros[0] + zeros[1] > 0) {
      throw new IOException(
          start.equals("d0cf11e0")
              ? "this is an old or encrypted Excel file; save it as xlsx or CSV"
              : "this is not a text file");
    }
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (decoder != null) {
      try {
        return decoder.read(buffer, offset, length);
      } catch (CharacterCodingException e) {
        throw new IOException("the file mixes encodings, or is cut short; save it as UTF-8", e);
      }
    }
    in.mark(SAMPLE);
    byte[] bytes = new byte[Math.min(length, SAMPLE)];
    int count = in.read(bytes);
    int plain = 0;
    while (plain < count && bytes[plain] >= 0) {
      previous = bytes[plain];
      buffer[offset + plain++] = (char) previous;
    }
    if (plain >= count) {
      return count;
    }
    in.reset();
    in.skipNBytes(plain);
    use(guess(peek()));
    return plain > 0 ? plain : read(buffer, offset, length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void use(Charset charset) {
    decoder = new InputStreamReader(in, charset.newDecoder());
  }

  private byte[] peek() throws IOException {
    in.mark(SAMPLE);
    byte[] head = in.readNBytes(SAMPLE);
    in.reset();
    return head;
  }

  /**
   * Russian words are wholly beyond ASCII, while a Western letter or sign stands among Latin
   * letters.
   */
  private Charset guess(byte[] sample) {
    if (!UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(SAMPLE), sample.length < SAMPLE)
        .isError()) {
      return UTF_8;
    }
    // Text in a code page is seldom valid UTF-8 by chance, so mostly valid text is damaged UTF-8.
    String text = new String(sample, UTF_8);
    long broken = text.chars().filter(c -> c == '\uFFFD').count();
    if (text.chars().filter(c -> c > 0x7F).count() > 2 * broken) {
      return UTF_8;
    }
    int score = 0;
    for (int i = 0; i < sample.length; i++) {
      if ((sample[i] & 0xFF) >= 0xC0) {
        score +=
            isLatin(i == 0 ? previous : sample[i - 1])
                    || (i + 1 < sample.length && isLatin(sample[i + 1]))
                ? -1
                : 1;
      }
    }
    return score > 0 ? CYRILLIC : WESTERN;
  }

  private static boolean isLatin(byte b) {
    return b > 0 && Character.isLetter(b);
  }
}
