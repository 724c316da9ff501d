package io.skidgate.addressspace.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.addressspace.history.Series;
import io.skidgate.addressspace.methods.CommandMethods;
import io.skidgate.addressspace.methods.CommandTwins;
import io.skidgate.addressspace.nodes.Attributes;
import io.skidgate.addressspace.nodes.Model;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.Namespaces;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.input.Words;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureField;

/**
 * Writes the model as NodeSet2 XML, from the same declarations that the server answers from. In the
 * file, the types' namespace is 1 and the site's is 2.
 */
public final class NodeSet {
  private static final String TYPES = "http://opcfoundation.org/UA/2008/02/Types.xsd";
  private static final String STANDARD = "http://opcfoundation.org/UA/";

  private final XMLStreamWriter xml;
  private final Model model;
  private final Attributes attributes;

  private NodeSet(XMLStreamWriter xml, Station station) {
    this.xml = xml;
    model = Types.modelOf(station, new CommandTwins(new CommandMethods(station)));
    attributes = new Attributes(session -> Caller.NOBODY, node -> Series.of(node, station) != null);
  }

  /**
   * The types, and with {@code instances} the station's nodes too. Of the values, only units,
   * ranges and method arguments are written.
   */
  public static void write(Station station, boolean instances, String version, Writer out)
      throws IOException {
    try {
      new NodeSet(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out), station)
          .document(instances, version);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private void document(boolean instances, String version) throws XMLStreamException {
    List<String> uris =
        instances
            ? List.of(Namespaces.TYPES_URI, Namespaces.SITE_URI)
            : List.of(Namespaces.TYPES_URI);
    xml.writeStartDocument("UTF-8", "1.0");
    start("UANodeSet", "xmlns", "http://opcfoundation.org/UA/2011/03/UANodeSet.xsd");
    start("NamespaceUris");
    for (String uri : uris) {
      text("Uri", uri);
    }
    xml.writeEndElement();
    start("Models");
    for (String uri : uris) {
      start("Model", "ModelUri", uri, "Version", version);
      for (String required :
          uri.equals(Namespaces.SITE_URI)
              ? List.of(STANDARD, Namespaces.TYPES_URI)
              : List.of(STANDARD)) {
        start(
            "RequiredModel",
            "ModelUri",
            required,
            "Version",
            required.equals(STANDARD) ? "1.04" : version);
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeEndElement();
    start("Aliases");
    xml.writeEndElement();
    for (ModelNode node :
        Stream.concat(
                model.typeNodes().stream(),
                instances ? model.root().children().stream() : Stream.empty())
            .toList()) {
      tree(node);
    }
    xml.writeEndDocument();
    xml.writeCharacters("\n");
    xml.flush();
  }

  private void tree(ModelNode node) throws XMLStreamException {
    NodeDeclaration declaration = node.declaration;
    QualifiedName name =
        (QualifiedName) requireNonNull(attributes.other(node, AttributeId.BrowseName, null));
    start(
        "UA" + declaration.nodeClass,
        "NodeId",
        id(node.id()),
        "BrowseName",
        (name.namespaceIndex().intValue() == 0 ? "" : name.namespaceIndex().intValue() - 1 + ":")
            + name.name());
    if (!node.isType()) {
      xml.writeAttribute("ParentNodeId", id(node.parent().id()));
    }
    if (declaration.nodeClass == NodeClass.Variable
        || declaration.nodeClass == NodeClass.VariableType) {
      xml.writeAttribute("DataType", id(declaration.dataType));
      xml.writeAttribute("ValueRank", "" + declaration.valueRank);
    }
    if (declaration.valueRank > 0) {
      xml.writeAttribute("ArrayDimensions", "0");
    }
    for (AttributeId attribute : accessAttributes(declaration)) {
      xml.writeAttribute(attribute.name(), String.valueOf(attributes.other(node, attribute, null)));
    }
    for (AttributeId attribute : List.of(AttributeId.DisplayName, AttributeId.Description)) {
      String words =
          ((LocalizedText) requireNonNull(attributes.other(node, attribute, null))).text();
      if (words != null && !words.isEmpty()) {
        text(attribute.name(), Words.oneLine(words));
      }
    }
    start("References");
    for (Reference reference : model.references(node)) {
      start(
          "Reference",
          "ReferenceType",
          id(reference.getReferenceTypeId()),
          "IsForward",
          "" + reference.isForward());
      xml.writeCharacters(
          id(reference.getTargetNodeId().toNodeId(new NamespaceTable()).orElseThrow()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
    if (declaration.nodeClass == NodeClass.ReferenceType) {
      text(
          "InverseName",
          String.valueOf(
              ((LocalizedText)
                      requireNonNull(attributes.other(node, AttributeId.InverseName, null)))
                  .text()));
    }
    if (declaration.nodeClass == NodeClass.DataType) {
      definition();
    }
    if (declaration.constant != null
        || (node.isInstance()
            && (declaration.dataType.equals(NodeIds.Range)
                || declaration.dataType.equals(NodeIds.EUInformation)))) {
      value(requireNonNull(declaration.reader.read(node, null).value().value()));
    }
    xml.writeEndElement();
    for (ModelNode child : node.children()) {
      tree(child);
    }
  }

  private static List<AttributeId> accessAttributes(NodeDeclaration declaration) {
    if (declaration.nodeClass == NodeClass.Variable) {
      return List.of(AttributeId.AccessLevel, AttributeId.Historizing);
    }
    return declaration.notifier ? List.of(AttributeId.EventNotifier) : List.of();
  }

  private void definition() throws XMLStreamException {
    start("Definition", "Name", "1:BudgetEntry");
    for (StructureField field : requireNonNull(Values.budgetDefinition().getFields())) {
      start("Field", "Name", String.valueOf(field.getName()), "DataType", id(field.getDataType()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void value(Object value) throws XMLStreamException {
    start("Value");
    if (value instanceof Argument[] arguments) {
      start("ListOfExtensionObject", "xmlns", TYPES);
      for (Argument each : arguments) {
        structure(
            "Argument",
            "i=297",
            List.of(
                "Name",
                String.valueOf(each.getName()),
                "DataType/Identifier",
                id(each.getDataType()),
                "ValueRank",
                "" + each.getValueRank(),
                each.getValueRank() > 0 ? "ArrayDimensions/UInt32" : "ArrayDimensions",
                each.getValueRank() > 0 ? "0" : "",
                "Description/Text",
                String.valueOf(each.getDescription().text())));
      }
      xml.writeEndElement();
    } else if (value instanceof EUInformation unit) {
      structure(
          "EUInformation",
          "i=888",
          List.of(
              "NamespaceUri",
              String.valueOf(unit.getNamespaceUri()),
              "UnitId",
              "" + unit.getUnitId(),
              "DisplayName/Text",
              requireNonNullElse(unit.getDisplayName().text(), ""),
              "Description/Text",
              requireNonNullElse(unit.getDescription().text(), "")));
    } else if (value instanceof org.eclipse.milo.opcua.stack.core.types.structured.Range range) {
      structure(
          "Range", "i=885", List.of("Low", "" + range.getLow(), "High", "" + range.getHigh()));
    }
    xml.writeEndElement();
  }

  /** {@code fields} alternate a path of elements and its text. */
  private void structure(String name, String encoding, List<String> fields)
      throws XMLStreamException {
    start("ExtensionObject", "xmlns", TYPES);
    text("TypeId/Identifier", encoding);
    start("Body");
    start(name);
    for (int i = 0; i < fields.size(); i += 2) {
      text(fields.get(i), Words.oneLine(fields.get(i + 1)));
    }
    for (int i = 0; i < 3; i++) {
      xml.writeEndElement();
    }
  }

  private void start(String element, String... attributePairs) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributePairs.length; i += 2) {
      if (attributePairs[i].equals("xmlns")) {
        xml.writeDefaultNamespace(attributePairs[i + 1]);
      } else {
        xml.writeAttribute(attributePairs[i], attributePairs[i + 1]);
      }
    }
  }

  private void text(String path, String words) throws XMLStreamException {
    String[] elements = path.split("/", -1);
    for (String element : elements) {
      xml.writeStartElement(element);
    }
    xml.writeCharacters(words);
    for (int i = 0; i < elements.length; i++) {
      xml.writeEndElement();
    }
  }

  private static String id(NodeId id) {
    return Model.owns(id)
        ? "ns=" + (id.getNamespaceIndex().intValue() - 1) + ";s=" + id.getIdentifier()
        : "i=" + id.getIdentifier();
  }
}
