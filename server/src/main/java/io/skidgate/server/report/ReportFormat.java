package io.skidgate.server.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skidgate.input.CsvWriter;
import io.skidgate.input.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** The forms of a report. Text is never a formula in either spreadsheet form. */
public enum ReportFormat {
  HTML("text/html; charset=utf-8"),
  CSV("text/csv; charset=utf-8"),
  XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  private final String mediaType;

  ReportFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  public String mediaType() {
    return mediaType;
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  public byte[] render(Report report) throws IOException {
    return switch (this) {
      case HTML -> report.html().getBytes(UTF_8);
      case CSV -> csv(report);
      case XLSX -> workbook(report);
    };
  }

  private static byte[] csv(Report report) throws IOException {
    var text = new StringWriter();
    var csv = new CsvWriter(text);
    csv.row(Report.COLUMNS);
    for (List<@Nullable Object> row : report.rows()) {
      csv.row(row);
    }
    return text.toString().getBytes(UTF_8);
  }

  private static byte[] workbook(Report report) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "Skidgate", null)) {
      Worksheet sheet = workbook.newWorksheet("Records");
      IntStream.range(0, Report.COLUMNS.size())
          .forEach(
              column -> {
                sheet.value(0, column, Report.COLUMNS.get(column));
                sheet.style(0, column).bold().set();
              });
      int row = 1;
      for (List<@Nullable Object> cells : report.rows()) {
        for (int column = 0; column < cells.size(); column++) {
          Object cell = cells.get(column);
          if (cell instanceof Double number) {
            sheet.value(row, column, number);
          } else if (cell != null) {
            sheet.value(row, column, Words.oneLine(cell.toString()));
          }
        }
        row++;
      }
      for (String field : List.of("Post", "Signature", "Name of signatory", "Date")) {
        sheet.value(++row, 0, report.language().say(field));
        sheet.range(row, 1, row, 4).style().borderStyle(BorderSide.BOTTOM, "thin").set();
      }
      sheet.freezePane(0, 1);
    }
    return bytes.toByteArray();
  }
}
