package io.skidgate.addressspace;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.core.Right;
import io.skidgate.station.live.Measurement;
import io.skidgate.station.live.PublishedObject;
import io.skidgate.station.live.TagValue;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.jspecify.annotations.Nullable;

/**
 * A node, worked out for one request. In the site's namespace it is an instance, tied to the board;
 * in the types' namespace it is a declaration.
 */
final class ModelNode {
  final Model model;
  final NodeDeclaration declaration;
  final int namespace;
  final String name;
  final String path;

  /** The nearest object on the board, at or above this node. */
  final @Nullable PublishedObject published;

  private final @Nullable ModelNode parent;

  /** This node's path below {@link #published}. */
  private final String key;

  ModelNode(
      Model model,
      int namespace,
      @Nullable ModelNode parent,
      NodeDeclaration declaration,
      String name) {
    this.model = model;
    this.namespace = namespace;
    this.parent = parent;
    this.declaration = declaration;
    this.name = name;
    path = parent == null || parent.path.isEmpty() ? name : parent.path + "." + name;
    PublishedObject own = isInstance() ? model.currentValues.find(path) : null;
    published = own != null || parent == null ? own : parent.published;
    key = own != null || published == null ? "" : path.substring(published.path().length() + 1);
  }

  NodeId id() {
    return path.isEmpty() ? NodeIds.ObjectsFolder : new NodeId(namespace, path);
  }

  boolean isInstance() {
    return namespace == Types.SITE;
  }

  boolean isType() {
    return parent == null && !isInstance();
  }

  ModelNode parent() {
    return requireNonNull(parent);
  }

  @Nullable TagValue tagValue() {
    return published == null ? null : published.data().get(key);
  }

  /** Its path below its object on the board. */
  String key() {
    return key;
  }

  boolean isPublished() {
    if (published == null || key.isEmpty()) {
      return published != null;
    }
    return declaration.nodeClass == NodeClass.Variable
        ? tagValue() != null
        : !namesBelow().isEmpty();
  }

  /** Whether its parent has a budget. A line's input keeps its child whatever stands in for it. */
  boolean isComputed() {
    return parent().tagValue() instanceof Measurement measurement
        && (measurement.scale().computed() || key.startsWith("Inputs."));
  }

  /** The signal that this node shows, if it is one. */
  @Nullable Signal signal() {
    Meter meter =
        path.startsWith("Meters.")
                && parent().name.equals("Signals")
                && key.equals("Signals." + name)
            ? model.site.meters().get(parent().parent().name)
            : null;
    return meter == null ? null : model.signal(meter.id() + "." + name);
  }

  @Nullable ModelNode child(String childName) {
    if (!isInstance()) {
      return declaration.declared().stream()
          .filter(child -> child.name.equals(childName))
          .findFirst()
          .map(child -> new ModelNode(model, namespace, this, child, childName))
          .orElse(null);
    }
    NodeDeclaration declared = declaration.child(childName);
    for (NodeDeclaration candidate :
        declared != null ? List.of(declared) : declaration.placeholders()) {
      var node = new ModelNode(model, namespace, this, candidate, childName);
      if (candidate.rule == NodeDeclaration.Rule.MANDATORY || candidate.exists.test(node)) {
        return node;
      }
    }
    return null;
  }

  List<ModelNode> children() {
    Stream<String> names =
        !isInstance()
            ? declaration.declared().stream().map(child -> child.name)
            : Stream.concat(
                declaration.children().stream().map(child -> child.name),
                declaration.placeholders().isEmpty() ? Stream.empty() : namesBelow().stream());
    return names.map(this::child).filter(Objects::nonNull).toList();
  }

  private Set<String> namesBelow() {
    var names = new LinkedHashSet<String>();
    model
        .currentValues
        .under(path)
        .forEach(below -> names.add(below.path().substring(path.length() + 1)));
    String prefix = key + ".";
    for (String each : published == null ? Set.<String>of() : published.data().keySet()) {
      if (each.startsWith(prefix)) {
        int end = each.indexOf('.', prefix.length());
        names.add(each.substring(prefix.length(), end < 0 ? each.length() : end));
      }
    }
    return names;
  }

  /** What it takes to write or call it; null if nobody may. */
  @Nullable Right right() {
    return isInstance() ? declaration.right.apply(this) : null;
  }
}
