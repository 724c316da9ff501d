package io.skidgate.server;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Programs that were compiled against a released {@code metrology} keep linking. */
class ReleasedMetrologyTest {
  @Test
  void everyPublicSignatureIsKept() throws IOException {
    var signatures = new TreeSet<String>();
    var importer = new ClassFileImporter().withImportOption(place -> !isTestCode(place.toString()));
    for (JavaClass found : importer.importPackages("io.skidgate.metrology")) {
      if (Modifier.isPublic(found.reflect().getModifiers())) {
        describe(found.reflect(), signatures);
      }
    }
    Pins.hold(
        "metrology.txt",
        signatures.stream()
            .map(line -> line.replaceAll("io.skidgate.metrology.|java.lang.", ""))
            .toList());
  }

  private static boolean isTestCode(String place) {
    return place.contains("test-classes") || place.contains("-tests.jar");
  }

  private static void describe(Class<?> type, Set<String> signatures) {
    signatures.add(type.toGenericString());
    for (Type parent : type.getGenericInterfaces()) {
      signatures.add(type.getName() + " implements " + parent.getTypeName());
    }
    if (type.getSuperclass() != null) {
      signatures.add(type.getName() + " extends " + type.getSuperclass().getName());
    }
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isPublic(field.getModifiers())) {
        signatures.add(field.toGenericString());
      }
    }
    var callable = new ArrayList<Executable>(List.of(type.getDeclaredMethods()));
    callable.addAll(List.of(type.getDeclaredConstructors()));
    for (Executable each : callable) {
      if (Modifier.isPublic(each.getModifiers()) && !each.isSynthetic()) {
        signatures.add(each.toGenericString());
      }
    }
  }
}
