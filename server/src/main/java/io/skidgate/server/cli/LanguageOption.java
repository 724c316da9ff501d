package io.skidgate.server.cli;

import io.skidgate.server.html.Language;
import picocli.CommandLine;

/** Reads {@code --language}. */
final class LanguageOption implements CommandLine.ITypeConverter<Language> {
  @Override
  public Language convert(String code) {
    return Language.find(code)
        .orElseThrow(() -> new CommandLine.TypeConversionException("write en or ru"));
  }
}
