package io.skidgate.addressspace.model;

import static io.skidgate.addressspace.nodes.NodeDeclaration.folder;
import static io.skidgate.addressspace.nodes.NodeDeclaration.object;
import static io.skidgate.addressspace.nodes.NodeDeclaration.property;
import static io.skidgate.addressspace.nodes.NodeDeclaration.variable;
import static java.util.Objects.requireNonNull;

import io.skidgate.addressspace.events.Conditions;
import io.skidgate.addressspace.methods.CalculationMethods;
import io.skidgate.addressspace.methods.Commands;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.totals.PeriodKind;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;

/**
 * The model: every type, and the tree of the site. A name here is part of a NodeId, and so is kept
 * for good.
 */
public final class Types {
  public static final int NAMESPACE = 2;
  public static final int SITE = 3;
  public static final String NAMESPACE_URI = "urn:skidgate:types";
  public static final String SITE_URI = "urn:skidgate:site";

  /** The types, by name. */
  public final Map<String, NodeDeclaration> all = new LinkedHashMap<>();

  /** Stands for {@code Objects}. */
  public final NodeDeclaration site;

  private final NodeDeclaration measuredValue;

  public Types(Commands commands) {

    define("BudgetEntry", NodeClass.DataType, NodeIds.Structure);
    define("UsesMeter", NodeClass.ReferenceType, NodeIds.NonHierarchicalReferences);
    define("HasLine", NodeClass.ReferenceType, NodeIds.NonHierarchicalReferences);
    measuredValue =
        define("MeasuredValueType", NodeClass.VariableType, NodeIds.AnalogItemType)
            .with(MeasuredValue.members());
    measuredValue.dataType = NodeIds.Double;
    NodeDeclaration bit =
        define("DiscreteSignalType", NodeClass.VariableType, NodeIds.BaseDataVariableType)
            .with(MeasuredValue.qualityReason());
    bit.dataType = NodeIds.Boolean;
    define("JournalEventType", NodeClass.ObjectType, NodeIds.BaseEventType)
        .with(property("Kind", NodeIds.String), property("Details", NodeIds.String).array());
    define("RecordEventType", NodeClass.ObjectType, new NodeId(NAMESPACE, "JournalEventType"))
        .with(
            property("Period", NodeIds.String),
            property("Number", NodeIds.UInt32),
            property("Revision", NodeIds.UInt32),
            property("Start", NodeIds.DateTime),
            property("End", NodeIds.DateTime));
    NodeDeclaration command =
        objectType("CommandType")
            .with(variable("Execute", NodeIds.Boolean), variable("Result", NodeIds.String));
    NodeDeclaration alarms = folder("Alarms", Conditions.alarm(commands, command)).optional();
    Function<String, List<NodeDeclaration>> behaviour =
        kind -> Stream.concat(commands.members(kind, command).stream(), Stream.of(alarms)).toList();

    NodeDeclaration meter =
        objectType("MeterType")
            .with(
                property("Manufacturer", NodeIds.String),
                property("Model", NodeIds.String),
                property("SerialNumber", NodeIds.String),
                property("VerifiedUntil", NodeIds.DateTime).optional(),
                variable("Health", NodeIds.Int32),
                folder(
                    "Signals",
                    commands.signal(
                        measured("<Signal>")
                            .placeholder()
                            .onlyIf(node -> node.tagValue() instanceof Measurement)),
                    commands.signal(
                        object("<Bit>", bit)
                            .placeholder()
                            .onlyIf(node -> node.tagValue() instanceof PlainValue))),
                folder(
                    "Diagnostics",
                    count("Requests"),
                    count("Timeouts"),
                    count("RejectedReplies"),
                    count("Exceptions"),
                    number("RoundTrip")),
                alarms);

    List<NodeDeclaration> quantities =
        Arrays.stream(Quantity.values())
            .map(quantity -> measured(quantity.toString()).optional())
            .toList();
    List<NodeDeclaration> rates =
        measured(
                "GrossMassRate",
                "NetMassRate",
                "WaterMassRate",
                "VolumeRate",
                "StandardVolumeRate",
                "LiquidMassRate")
            .stream()
            .map(NodeDeclaration::optional)
            .toList();
    NodeDeclaration totals = object("Totals", objectType("TotalsType").with(quantities));
    NodeDeclaration period =
        objectType("PeriodType")
            .with(recordHeading())
            .with(quantities)
            .with(
                number("FlowTime"),
                number("UnmeasuredTime"),
                number("OpeningCounter").optional(),
                number("ClosingCounter").optional(),
                text("Name").optional(),
                folder("Averages", measured("<Input>").placeholder()).optional());
    NodeDeclaration inputs = folder("Inputs", measured("<Input>").placeholder());
    NodeDeclaration line =
        objectType("LineType")
            .with(rates)
            .with(
                measured("WaterMassFraction", "WaterVolumeFraction", "LockhartMartinelli").stream()
                    .map(NodeDeclaration::optional)
                    .toList())
            .with(
                number("AnnexRelativeUncertainty").optional(),
                flag("WithinLimit"),
                flag("Maintenance"),
                inputs,
                totals)
            .with(periods(period, true))
            .with(behaviour.apply("Lines"));
    NodeDeclaration skid =
        objectType("SkidType")
            .with(rates)
            .with(totals)
            .with(periods(period, true))
            .with(behaviour.apply("Skids"));

    List<NodeDeclaration> daily =
        measured(
            "LiquidRate", "NetOilRate", "WaterRate", "GasRate", "WaterMassFraction", "GasOilRatio");
    NodeDeclaration test =
        objectType("WellTestType")
            .with(recordHeading())
            .with(daily)
            .with(text("State"), text("TestUnit"), number("Duration"));
    NodeDeclaration well =
        objectType("WellType")
            .with(daily)
            .with(
                flag("OnStream"),
                object("LastTest", test),
                object("Totals", requireNonNull(all.get("TotalsType"))).optional())
            .with(periods(period, false).stream().map(NodeDeclaration::optional).toList())
            .with(behaviour.apply("Wells"));
    NodeDeclaration unit =
        objectType("TestUnitType")
            .with(text("State"), text("CurrentWell"), number("Elapsed"), number("Remaining"))
            .with(daily)
            .with(behaviour.apply("TestUnits"));

    NodeDeclaration transfer =
        objectType("TransferType")
            .with(recordHeading())
            .with(
                measured(
                    "GrossMass",
                    "NetMass",
                    "LevelBefore",
                    "LevelAfter",
                    "VolumeBefore",
                    "VolumeAfter"))
            .with(
                text("Name"),
                number("PermittedError"),
                flag("WithinLimit"),
                flag("Open").optional());
    NodeDeclaration tank =
        objectType("TankType")
            .with(measured("Level", "Volume", "GrossMass", "NetMass"))
            .with(inputs, object("CurrentTransfer", transfer), object("LastTransfer", transfer))
            .with(behaviour.apply("Tanks"));

    NodeDeclaration source =
        objectType("AllocationSourceType").with(measured("Measured", "Factor", "Allocated"));
    NodeDeclaration balance =
        objectType("AllocationPeriodType")
            .with(recordHeading())
            .with(measured("Total", "Imbalance"))
            .with(
                flag("WithinLimit"),
                number("EstimatedShare"),
                folder("Sources", object("<Well>", source).placeholder()),
                folder("References", measured("<Reference>").placeholder()));
    NodeDeclaration allocation =
        objectType("AllocationType")
            .with(property("Quantity", NodeIds.String))
            .with(periods(balance, false))
            .with(behaviour.apply("Allocations"));

    NodeDeclaration system =
        objectType("SystemType")
            .with(
                text("Version"),
                text("SiteName"),
                text("MetrologyChecksum"),
                text("SiteChecksum"),
                number("CycleTime"),
                count("MissedCycles"),
                flag("StoreHealthy"),
                variable("CertificateDaysLeft", NodeIds.Int32),
                alarms);
    site =
        folder(
            "",
            top("Meters", meter),
            top("Lines", line),
            top("Skids", skid),
            top("Wells", well),
            top("TestUnits", unit),
            top("Tanks", tank),
            top("Allocations", allocation),
            new NodeDeclaration("Calculations", NodeClass.Object, NodeIds.BaseObjectType)
                .with(CalculationMethods.members())
                .organized(),
            object("System", system).organized().notifying());
  }

  private static NodeDeclaration top(String name, NodeDeclaration type) {
    return folder(name, object("<Id>", type).placeholder().organized().notifying())
        .organized()
        .notifying();
  }

  private static List<NodeDeclaration> periods(NodeDeclaration type, boolean batches) {
    return Stream.concat(
            Arrays.stream(PeriodKind.values()).map(PeriodKind::toString),
            batches ? Stream.of("Batch") : Stream.empty())
        .flatMap(kind -> Stream.of(object("Current" + kind, type), object("Previous" + kind, type)))
        .toList();
  }

  private static List<NodeDeclaration> recordHeading() {
    return List.of(
        variable("Start", NodeIds.DateTime),
        variable("End", NodeIds.DateTime),
        count("Number"),
        count("Revision"));
  }

  private NodeDeclaration define(String name, NodeClass nodeClass, NodeId supertype) {
    var type = new NodeDeclaration(name, nodeClass, supertype);
    all.put(name, type);
    return type;
  }

  private NodeDeclaration objectType(String name) {
    return define(name, NodeClass.ObjectType, NodeIds.BaseObjectType);
  }

  private NodeDeclaration measured(String name) {
    return object(name, measuredValue);
  }

  private List<NodeDeclaration> measured(String first, String... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).map(this::measured).toList();
  }

  private static NodeDeclaration number(String name) {
    return variable(name, NodeIds.Double);
  }

  private static NodeDeclaration count(String name) {
    return variable(name, NodeIds.UInt32);
  }

  private static NodeDeclaration flag(String name) {
    return variable(name, NodeIds.Boolean);
  }

  private static NodeDeclaration text(String name) {
    return variable(name, NodeIds.String);
  }
}
