package io.skidgate.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text, streamed. */
final class CsvRows implements Rows {
  private static final int SAMPLE = 1 << 16;
  private static final CsvFactory FACTORY =
      CsvFactory.builder()
          .enable(CsvParser.Feature.TRIM_SPACES)
          .streamReadConstraints(StreamReadConstraints.builder().maxStringLength(1 << 20).build())
          .build();

  private final CsvParser parser;
  private final char separator;

  private CsvRows(Reader text, char separator) throws IOException {
    this.separator = separator;
    parser = FACTORY.createParser(text);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
  }

  /** Takes the separator that best reveals a header. */
  static CsvRows open(InputStream in, ToIntFunction<List<String>> headerScore) throws IOException {
    var text = new BufferedReader(new DecodingReader(in), SAMPLE);
    text.mark(SAMPLE);
    char[] sample = new char[SAMPLE];
    int length = 0;
    for (int count = 0;
        count >= 0 && length < SAMPLE;
        count = text.read(sample, length, SAMPLE - length)) {
      length += count;
      if (length == SAMPLE) {
        break;
      }
    }
    text.reset();
    char best = ',';
    long bestScore = -1;
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      long score =
          score(new CsvRows(new CharArrayReader(sample, 0, length), separator), headerScore);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return new CsvRows(text, best);
  }

  private static long score(CsvRows sample, ToIntFunction<List<String>> headerScore) {
    long best = 0;
    try (sample) {
      List<String> row = sample.next();
      for (int i = 0; row != null && i < Table.HEADER_SEARCH; i++, row = sample.next()) {
        int known = headerScore.applyAsInt(row);
        best = Math.max(best, known == 0 ? 0 : (long) known * MAX_COLUMNS + row.size());
      }
      return best;
    } catch (IOException wrongSeparatorOrEndOfSample) {
      return best;
    }
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    try {
      if (parser.nextToken() == null) {
        return null;
      }
      var cells = new ArrayList<String>();
      while (parser.nextToken() == JsonToken.VALUE_STRING) {
        if (cells.size() == MAX_COLUMNS) {
          throw new IOException("the row has more than the limit of " + MAX_COLUMNS + " columns");
        }
        cells.add(Words.trim(parser.getText()));
      }
      return cells;
    } catch (StreamConstraintsException e) {
      throw new IOException(
          "a cell is longer than the limit of 1 MB; is a closing quote missing?", e);
    } catch (JsonProcessingException e) {
      throw new IOException(
          "a quote is misplaced or not closed; inside a quoted cell, write a quote twice", e);
    }
  }

  @Override
  public Numbers style() {
    return separator == ';' ? Numbers.EITHER : Numbers.UNKNOWN;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
