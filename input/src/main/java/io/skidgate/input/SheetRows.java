package io.skidgate.input;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an xlsx workbook's first sheet that has a header, streamed, with each cell as the
 * text it stands for.
 */
final class SheetRows implements Rows {
  private static final long MAX_SHEET_BYTES = 2L << 30;
  private static final long MAX_OTHER_BYTES = 32L << 20;

  private final ReadableWorkbook workbook;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private org.dhatim.fastexcel.reader.@Nullable Row ahead;
  private int number;

  private SheetRows(ReadableWorkbook workbook, Sheet sheet) throws IOException {
    this.workbook = workbook;
    rows = sheet.openStream().iterator();
  }

  static SheetRows open(Path file, ToIntFunction<List<String>> headerScore) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      if (zip.stream()
          .anyMatch(
              part ->
                  part.getSize()
                      > (part.getName().contains("worksheets/")
                          ? MAX_SHEET_BYTES
                          : MAX_OTHER_BYTES))) {
        throw new IOException(
            "the workbook unpacks to more than the limit of 2 GB a sheet and 32 MB of distinct"
                + " texts; save it as CSV");
      }
      var workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false));
      for (Sheet sheet : workbook.getSheets().toList()) {
        var trial = new SheetRows(workbook, sheet);
        List<String> row = trial.next();
        for (int i = 0; row != null && i < Table.HEADER_SEARCH; i++, row = trial.next()) {
          if (headerScore.applyAsInt(row) > 0) {
            return new SheetRows(workbook, sheet);
          }
        }
      }
      return new SheetRows(workbook, workbook.getFirstSheet());
    } catch (RuntimeException | ZipException e) {
      throw new IOException("this is not a whole xlsx workbook", e);
    }
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    try {
      if (ahead == null && rows.hasNext()) {
        ahead = rows.next();
      }
      if (ahead == null) {
        return null;
      }
      if (ahead.getRowNum() > ++number) {
        return List.of();
      }
      List<String> cells = ahead.stream().map(SheetRows::text).toList();
      ahead = null;
      return cells;
    } catch (RuntimeException e) {
      throw new IOException("the workbook is damaged here", e);
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() == null && cell.getType() == CellType.FORMULA
          ? "=" + cell.getFormula()
          : Words.trim(
              cell.getType() == CellType.ERROR
                  ? String.valueOf(cell.getRawValue())
                  : cell.getText());
    }
    String format =
        requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
            .toLowerCase(Locale.ROOT);
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    if (format.contains("%") || id == 9 || id == 10) {
      return Numbers.text(number.movePointRight(2).doubleValue()) + "%";
    }
    if (format.contains("yy") || format.contains("dd") || (id >= 14 && id <= 17) || id == 22) {
      return cell.asDate().toString().replace("T00:00", "");
    }
    return Numbers.text(number.doubleValue());
  }

  @Override
  public Numbers style() {
    return Numbers.UNKNOWN;
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
