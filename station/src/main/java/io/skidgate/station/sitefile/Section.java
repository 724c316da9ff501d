package io.skidgate.station.sitefile;

import io.skidgate.input.Node;
import io.skidgate.input.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The things of one kind in a site file, by id. One that has errors is still known by name, so that
 * naming it is no second error.
 */
final class Section<T> {
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{M}\\p{N}_-]{1,64}");

  private final String kind;
  private final Set<String> declared;
  private final Map<String, T> read = new LinkedHashMap<>();

  Section(Node node, String kind, Function<Node, @Nullable T> reader) {
    this.kind = kind;
    declared = node.entries().keySet();
    node.entries()
        .forEach(
            (id, entry) -> {
              checkId(entry);
              T thing = reader.apply(entry);
              if (thing != null) {
                read.put(id, thing);
              }
            });
  }

  static void checkId(Node entry) {
    if (!ID.matcher(entry.name()).matches()) {
      entry.error(
          Words.quote(entry.name())
              + " cannot be an id; use up to 64 letters, digits, - and _, and put free text under"
              + " name");
    }
  }

  Map<String, T> all() {
    return Collections.unmodifiableMap(read);
  }

  @Nullable T find(Node reference) {
    String id = reference.read(text -> text);
    return id == null ? null : find(id, reference);
  }

  @Nullable T find(String id, Node where) {
    if (!declared.contains(id)) {
      where.error(
          "there is no " + kind + " " + Words.quote(id) + "; " + Words.advice(id, declared));
    }
    return read.get(id);
  }
}
