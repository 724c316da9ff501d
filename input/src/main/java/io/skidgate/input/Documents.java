package io.skidgate.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML 1.2 and JSON. Broken syntax throws {@link BadInputException}; lesser faults go to the
 * {@link Problems}.
 */
public final class Documents {
  private static final int MAX_CHARACTERS = 16 << 20;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private static final Pattern CURLY_QUOTED = Pattern.compile("[“‘][^“”‘’]*[”’]");

  private static final Pattern LEADING_COMMENTS = Pattern.compile("^(?:\\s++|//[^\\n]*+)*+");

  private Documents() {}

  public static Node read(Path file, Problems problems) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), problems);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  public static Node read(InputStream in, String file, Problems problems) {
    var text = new StringBuilder();
    try {
      Reader reader = new DecodingReader(in);
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > MAX_CHARACTERS) {
          throw new IOException("the file is larger than the limit of 16 MB");
        }
      }
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
    return parse(text.toString(), file, problems);
  }

  public static Node parse(String typed, String file, Problems problems) {
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFC)
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u00A0', ' ')
            .replaceAll("[\uFEFF\u200B\u001A]", "");
    String start = LEADING_COMMENTS.matcher(text).replaceFirst("");
    if (start.startsWith("{") || start.startsWith("[")) {
      try {
        return json(text, file, problems);
      } catch (IOException e) {
        // It may still be YAML's flow style, unless it is plainly meant as JSON.
        if (start.matches("(?s)[\\[{\\s]*\".*") && e instanceof JsonProcessingException json) {
          throw new BadInputException(
              new Place(file, json.getLocation() == null ? 1 : json.getLocation().getLineNr())
                  + ": this is not valid JSON: "
                  + Words.oneLine(
                      json.getOriginalMessage()
                          .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at.*", "")));
        }
      }
    }
    return yaml(text, file, problems);
  }

  private static Node json(String text, String file, Problems problems) throws IOException {
    var tree = new TreeBuilder(problems, file);
    try (JsonParser parser =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_YAML_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        var place = new Place(file, parser.currentTokenLocation().getLineNr());
        if (token.isStructStart()) {
          tree.start(place, token == JsonToken.START_OBJECT, null);
        } else if (token.isStructEnd()) {
          tree.end();
        } else {
          tree.scalar(
              place, token == JsonToken.VALUE_NULL ? null : Words.trim(parser.getText()), null);
        }
      }
    }
    return tree.root();
  }

  private static Node yaml(String text, String file, Problems problems) {
    var tree = new TreeBuilder(problems, file);
    // The scanner copies its window on every refill, so a long value needs a large one.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(MAX_CHARACTERS + 1)
            .setBufferSize(Math.max(1024, text.length() / 16))
            .build();
    try {
      for (Event event :
          new Parse(settings)
              .parseString(
                  text.indexOf('\t') < 0
                      ? text
                      : text.replaceAll("(?m)(?<=[^\\s])\\t", " ").replaceAll("(?m)^\\t++$", ""))) {
        var place = new Place(file, event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1));
        String anchor =
            event instanceof NodeEvent node
                ? node.getAnchor().map(Anchor::getValue).orElse(null)
                : null;
        if (event instanceof CollectionStartEvent) {
          tree.start(place, event instanceof MappingStartEvent, anchor);
        } else if (event instanceof CollectionEndEvent) {
          tree.end();
        } else if (event instanceof AliasEvent alias) {
          tree.alias(place, alias.getAlias().getValue());
        } else if (event instanceof ScalarEvent scalar) {
          tree.scalar(
              place,
              scalar.isPlain() && NULLS.contains(scalar.getValue()) ? null : unquoted(scalar),
              anchor);
        }
      }
    } catch (MarkedYamlEngineException e) {
      String problem = String.valueOf(e.getProblem());
      String advice = "check the indentation, brackets and quotes here and just above";
      if (problem.contains("TAB")) {
        advice = "indent with spaces, not tabs";
      } else if (problem.contains("'%'")) {
        advice = "put the value in quotes, as \"%\"";
      }
      throw new BadInputException(
          new Place(file, e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1))
              + ": this is not valid YAML ("
              + Words.oneLine(problem)
              + "); "
              + advice);
    } catch (YamlEngineException e) {
      throw new BadInputException(
          file + ": this is not valid YAML: " + Words.oneLine(String.valueOf(e.getMessage())));
    }
    return tree.root();
  }

  /** A word processor turns quotes into curly ones, which YAML keeps as text. */
  private static String unquoted(ScalarEvent scalar) {
    String text = Words.trim(scalar.getValue());
    return scalar.isPlain() && CURLY_QUOTED.matcher(text).matches()
        ? text.substring(1, text.length() - 1)
        : text;
  }
}
