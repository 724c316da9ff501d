package io.skidgate.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV or xlsx table, streamed. Its header is the row near the top with the most known names.
 * Faults of the whole file throw {@link BadInputException}.
 */
public final class Table implements AutoCloseable {
  static final int HEADER_SEARCH = 50;
  private static final int LOOK_AHEAD = 200;
  private static final int MAX_PIPED_WORKBOOK = 256 << 20;

  private final String file;
  private final Rows source;
  private final Deque<List<String>> buffered = new ArrayDeque<>();
  private final List<List<String>> preamble = new ArrayList<>();
  private final List<String> headers;
  private final Numbers numbers;
  private int rowNumber;

  private Table(String file, Rows source, ToIntFunction<List<String>> score) {
    this.file = file;
    this.source = source;
    var top = new ArrayList<List<String>>();
    for (List<String> row = read(1);
        row != null;
        row = top.size() < LOOK_AHEAD ? read(top.size() + 1) : null) {
      top.add(row);
    }
    int header =
        IntStream.range(0, Math.min(HEADER_SEARCH, top.size()))
            .boxed()
            .max(Comparator.comparingInt(i -> score.applyAsInt(top.get(i))))
            .orElse(-1);
    if (header < 0 || score.applyAsInt(top.get(header)) == 0) {
      header =
          IntStream.range(0, top.size())
              .filter(i -> !isEmpty(top.get(i)))
              .findFirst()
              .orElseThrow(() -> new BadInputException(file + ": the file is empty"));
    }
    preamble.addAll(top.subList(0, header));
    headers = top.get(header);
    buffered.addAll(top.subList(header + 1, top.size()));
    rowNumber = header + 1;
    numbers =
        source instanceof CsvRows
            ? Numbers.shownBy(buffered.stream().flatMap(List::stream), source.style())
            : source.style();
  }

  /** Opens a table whose header has some of {@code names}, in any case and spacing. */
  public static Table open(Path file, Collection<String> names) {
    Set<String> folded = names.stream().map(Words::fold).collect(Collectors.toSet());
    return open(file, header -> folded.contains(Words.fold(header)));
  }

  public static Table open(Path file, Predicate<String> isKnownHeader) {
    try {
      return open(
          Files.newInputStream(file),
          file.toString(),
          Files.isRegularFile(file) ? file : null,
          isKnownHeader);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** Opens a stream, which the table then owns. */
  public static Table open(InputStream in, String name, Predicate<String> isKnownHeader) {
    return open(in, name, null, isKnownHeader);
  }

  private static Table open(
      InputStream stream, String name, @Nullable Path file, Predicate<String> isKnownHeader) {
    ToIntFunction<List<String>> score =
        row ->
            (int)
                row.stream()
                    .filter(
                        cell -> !cell.isEmpty() && cell.length() < 200 && isKnownHeader.test(cell))
                    .count();
    try {
      var in = new PushbackInputStream(stream, 4);
      byte[] head = in.readNBytes(4);
      in.unread(head);
      if (!Arrays.equals(head, new byte[] {'P', 'K', 3, 4})) {
        return new Table(name, CsvRows.open(in, score), score);
      }
      try (in) {
        return new Table(
            name, file != null ? SheetRows.open(file, score) : spooled(in, score), score);
      }
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
  }

  private static Rows spooled(InputStream in, ToIntFunction<List<String>> score)
      throws IOException {
    Path copy = Files.createTempFile("skidgate", ".xlsx");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        long size = 0;
        for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
          size += part.length;
          if (size > MAX_PIPED_WORKBOOK) {
            throw new IOException("a piped workbook is limited to 256 MB; give it as a file");
          }
          out.write(part);
        }
      }
      return SheetRows.open(copy, score);
    } finally {
      if (!copy.toFile().delete()) {
        copy.toFile().deleteOnExit();
      }
    }
  }

  public String file() {
    return file;
  }

  public List<String> headers() {
    return headers;
  }

  /** The rows above the header. */
  public List<List<String>> preamble() {
    return preamble;
  }

  public Place headerPlace() {
    return new Place(file, preamble.size() + 1);
  }

  public Numbers numbers() {
    return numbers;
  }

  /** The column with one of these names, or −1. Two such columns are refused. */
  public int column(String... names) {
    Set<String> folded = Arrays.stream(names).map(Words::fold).collect(Collectors.toSet());
    int[] found =
        IntStream.range(0, headers.size())
            .filter(i -> folded.contains(Words.fold(headers.get(i))))
            .toArray();
    if (found.length > 1) {
      throw new BadInputException(
          headerPlace()
              + ": columns "
              + (found[0] + 1)
              + " and "
              + (found[1] + 1)
              + " are both "
              + names[0]
              + "; remove or rename one");
    }
    return found.length == 0 ? -1 : found[0];
  }

  public int requireColumn(String... names) {
    int column = column(names);
    if (column < 0) {
      throw new BadInputException(
          headerPlace()
              + ": there is no column "
              + Words.quote(names[0])
              + "; the header has "
              + Words.quote(String.join(", ", headers)));
    }
    return column;
  }

  /** The next row that is not empty or a repeat of the header; null at the end. */
  public @Nullable Row next() {
    while (true) {
      rowNumber++;
      List<String> cells = buffered.isEmpty() ? read(rowNumber) : buffered.poll();
      if (cells == null) {
        return null;
      }
      if (!isEmpty(cells) && !cells.equals(headers)) {
        return new Row(this, rowNumber, cells);
      }
    }
  }

  /**
   * Gives each row to {@code reader}; a row that it refuses is reported, and the rest are still
   * read.
   */
  public void forEach(Problems problems, Consumer<Row> reader) {
    for (Row row = next(); row != null; row = next()) {
      try {
        row.checkWidth();
        reader.accept(row);
      } catch (BadInputException e) {
        problems.error(row.place(), e.getMessage());
      }
    }
  }

  private @Nullable List<String> read(int row) {
    try {
      return source.next();
    } catch (IOException e) {
      throw BadInputException.of(new Place(file, row), e);
    }
  }

  private static boolean isEmpty(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }
}
