package io.skidgate.station.site;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks a set of inputs against what a method needs. */
public final class Needs {
  private final Set<InputName> given;
  private final Set<String> faults = new LinkedHashSet<>();

  public Needs(Set<InputName> given) {
    this.given = given;
    for (InputName input : given) {
      List<String> same =
          input.alternatives().stream().filter(given::contains).map(InputName::toString).toList();
      if (same.size() > 1) {
        faults.add("has both " + String.join(" and ", same) + "; keep one");
      }
    }
  }

  public boolean has(InputName... any) {
    return Arrays.stream(any).anyMatch(given::contains);
  }

  void fault(String text) {
    faults.add(text);
  }

  void oneOf(InputName... any) {
    if (!has(any)) {
      fault(
          "needs the input "
              + Arrays.stream(any).map(InputName::toString).collect(Collectors.joining(" or ")));
    }
  }

  public void each(InputName... all) {
    Arrays.stream(all).forEach(this::oneOf);
  }

  public void with(InputName needed, InputName... users) {
    Arrays.stream(users)
        .filter(user -> has(user) && !has(needed))
        .findFirst()
        .ifPresent(user -> fault("needs the input " + needed + " beside " + user));
  }

  public List<String> faults() {
    return List.copyOf(faults);
  }
}
