package io.skidgate.addressspace.history;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.addressspace.events.EventHub;
import io.skidgate.addressspace.nodes.Limits;
import io.skidgate.addressspace.nodes.Model;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.station.Station;
import io.skidgate.station.store.StoreFailure;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;
import org.jspecify.annotations.Nullable;

/** The HistoryRead service, and each session's continuation points. */
public final class History {
  /** A read, or what is left of one. */
  interface Cursor {
    Page next();
  }

  record Page(UaStructuredType data, boolean isEmpty, @Nullable Cursor rest) {
    static Page ofValues(List<DataValue> values, @Nullable Cursor rest) {
      return new Page(new HistoryData(values.toArray(DataValue[]::new)), values.isEmpty(), rest);
    }
  }

  private record Point(NodeId node, Cursor cursor) {}

  private final OpcUaServer server;
  private final Station station;
  private final Model model;
  private final EventHub events;
  private final Map<NodeId, Map<ByteString, Point>> points = new ConcurrentHashMap<>();

  /** History takes memory and disk, so few reads run at once. */
  private final Semaphore running = new Semaphore(2, true);

  public History(OpcUaServer server, Station station, Model model, EventHub events) {
    this.server = server;
    this.station = station;
    this.model = model;
    this.events = events;
  }

  public void forget(Session session) {
    points.remove(session.getSessionId());
  }

  public HistoryReadResponse read(Session session, HistoryReadRequest request) throws UaException {
    HistoryReadValueId[] nodes =
        requireNonNullElse(request.getNodesToRead(), new HistoryReadValueId[0]);
    ExtensionObject encoded = request.getHistoryReadDetails();
    Object details =
        encoded == null || encoded.isNull()
            ? null
            : encoded.decode(server.getStaticEncodingContext());
    if (nodes.length == 0) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    }
    if (nodes.length > server.getConfig().getLimits().getMaxNodesPerHistoryReadData().intValue()) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    if (!(details instanceof ReadEventDetails)
        && (request.getTimestampsToReturn() == null
            || request.getTimestampsToReturn().getValue()
                >= TimestampsToReturn.Neither.getValue())) {
      throw new UaException(StatusCodes.Bad_TimestampsToReturnInvalid);
    }
    Map<ByteString, Point> own =
        points.computeIfAbsent(session.getSessionId(), id -> new ConcurrentHashMap<>());
    var results = new HistoryReadResult[nodes.length];
    running.acquireUninterruptibly();
    try {
      for (int i = 0; i < nodes.length; i++) {
        try {
          ByteString token = nodes[i].getContinuationPoint();
          Point point = token == null || token.isNullOrEmpty() ? null : own.remove(token);
          if (token != null
              && !token.isNullOrEmpty()
              && (point == null || !point.node().equals(nodes[i].getNodeId()))) {
            throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
          }
          results[i] =
              request.getReleaseContinuationPoints()
                  ? new HistoryReadResult(StatusCode.GOOD, null, null)
                  : result(
                      own,
                      nodes[i].getNodeId(),
                      (point != null ? point.cursor() : open(session, nodes, i, details)).next());
        } catch (UaException e) {
          results[i] = new HistoryReadResult(e.getStatusCode(), null, null);
        } catch (StoreFailure e) {
          results[i] =
              new HistoryReadResult(
                  new StatusCode(StatusCodes.Bad_ResourceUnavailable), null, null);
        }
      }
    } finally {
      running.release();
    }
    return new HistoryReadResponse(
        AbstractServiceSet.createResponseHeader(request), results, new DiagnosticInfo[0]);
  }

  private Cursor open(
      Session session, HistoryReadValueId[] nodes, int index, @Nullable Object details)
      throws UaException {
    NodeId id = nodes[index].getNodeId();
    ModelNode node = model.find(id);
    int most = Math.min(Limits.HISTORY_VALUES, Limits.HISTORY_VALUES_PER_REQUEST / nodes.length);
    if (node == null && server.getAddressSpaceManager().getManagedNode(id).isEmpty()) {
      throw new UaException(StatusCodes.Bad_NodeIdUnknown);
    }
    if (details instanceof ReadEventDetails read
        && (id.equals(NodeIds.Server) || (node != null && node.declaration.notifier))) {
      return EventRead.of(station, events, session, id, read, Math.max(1, most / 10));
    }
    Series series = node == null ? null : Series.of(node, station);
    if (series != null && details instanceof ReadRawModifiedDetails read) {
      return RawRead.of(series, read, most);
    }
    if (series != null && details instanceof ReadProcessedDetails read) {
      NodeId[] aggregates = read.getAggregateType();
      if (aggregates == null || aggregates.length != nodes.length) {
        throw new UaException(StatusCodes.Bad_AggregateListMismatch);
      }
      return AggregateRead.of(series, read, aggregates[index], most);
    }
    throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
  }

  private HistoryReadResult result(Map<ByteString, Point> own, NodeId node, Page page)
      throws UaException {
    ByteString token = ByteString.NULL_VALUE;
    if (page.rest() != null) {
      if (own.size()
          >= server.getConfig().getLimits().getMaxHistoryContinuationPoints().intValue()) {
        throw new UaException(StatusCodes.Bad_NoContinuationPoints);
      }
      token = NonceUtil.generateNonce(16);
      own.put(token, new Point(node, page.rest()));
    }
    return new HistoryReadResult(
        new StatusCode(page.isEmpty() && page.rest() == null ? StatusCodes.Good_NoData : 0),
        token,
        ExtensionObject.encode(server.getStaticEncodingContext(), page.data()));
  }
}
