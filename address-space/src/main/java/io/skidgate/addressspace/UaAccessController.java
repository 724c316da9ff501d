package io.skidgate.addressspace;

import io.skidgate.addressspace.nodes.Access;
import io.skidgate.addressspace.nodes.Model;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.messages.Fragment;
import io.skidgate.messages.Message;
import io.skidgate.station.commands.Right;
import io.skidgate.station.site.ObjectPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.AccessController;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAccessController;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.AddReferencesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteReferencesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/**
 * The one place where requests are allowed or denied. Seeing anything takes the Observer's right;
 * writing or calling takes the node's own rule, and a node with no rule is denied.
 */
final class UaAccessController implements AccessController {
  private static final Set<NodeId> REFRESHES =
      Set.of(NodeIds.ConditionType_ConditionRefresh, NodeIds.ConditionType_ConditionRefresh2);

  /** Milo's own, which act on the caller's own subscriptions. */
  private static final Set<NodeId> SERVER_METHODS =
      Set.of(NodeIds.Server_GetMonitoredItems, NodeIds.Server_ResendData);

  private static final Map<NodeId, String> CONDITION_METHODS =
      Map.of(
          NodeIds.AcknowledgeableConditionType_Acknowledge,
          "Acknowledge",
          NodeIds.ConditionType_AddComment,
          "AddComment",
          NodeIds.ConditionType_Enable,
          "Enable",
          NodeIds.ConditionType_Disable,
          "Disable");

  private final OpcUaServer server;
  private final Model model;
  private final Access access;
  private final AccessController standard;

  UaAccessController(OpcUaServer server, Model model, Access access) {
    this.server = server;
    this.model = model;
    this.access = access;
    standard = new DefaultAccessController(server);
  }

  static boolean isRefresh(NodeId method) {
    return REFRESHES.contains(method);
  }

  static boolean isOpenToObservers(NodeId method) {
    return isRefresh(method) || SERVER_METHODS.contains(method);
  }

  /** The method of the object that a request names by its own id or by its type's. */
  @Nullable ModelNode method(CallMethodRequest request) {
    ModelNode object = model.find(request.getObjectId());
    ModelNode named = model.find(request.getMethodId());
    String name = named != null ? named.name : CONDITION_METHODS.get(request.getMethodId());
    ModelNode method = object == null || name == null ? null : object.child(name);
    return method == null
            || method.declaration.method == null
            || (named != null && named.isInstance() && !named.path.equals(method.path))
        ? null
        : method;
  }

  void requireObserver(Session session) throws UaException {
    if (check(session, Right.OBSERVE, null, Fragment.READ_HISTORY.of()).isDenied()) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
  }

  @Override
  public Map<ReadValueId, AccessResult> checkReadAccess(Session session, List<ReadValueId> reads) {
    AccessResult observer = check(session, Right.OBSERVE, null, Fragment.READ.of());
    Map<ReadValueId, AccessResult> results = each(reads, read -> observer);
    List<ReadValueId> others =
        reads.stream().filter(read -> !Model.owns(read.getNodeId())).toList();
    if (observer.isAllowed() && !others.isEmpty()) {
      results.putAll(standard.checkReadAccess(session, others));
    }
    return results;
  }

  @Override
  public Map<NodeId, AccessResult> checkBrowseAccess(Session session, List<NodeId> nodes) {
    AccessResult observer = check(session, Right.OBSERVE, null, Fragment.BROWSE.of());
    return each(nodes, node -> observer);
  }

  @Override
  public Map<WriteValue, AccessResult> checkWriteAccess(Session session, List<WriteValue> writes) {
    return each(
        writes,
        write -> {
          ModelNode node = model.find(write.getNodeId());
          if (node == null && !isStandard(write.getNodeId())) {
            return denied(StatusCodes.Bad_NodeIdUnknown);
          }
          Right right =
              node != null
                      && node.declaration.writer != null
                      && AttributeId.Value.isEqual(write.getAttributeId())
                  ? node.right()
                  : null;
          AccessResult result =
              check(session, right, node, Fragment.WRITE.of(write.getNodeId().toParseableString()));
          return right == null ? denied(StatusCodes.Bad_NotWritable) : result;
        });
  }

  @Override
  public Map<CallMethodRequest, AccessResult> checkCallAccess(
      Session session, List<CallMethodRequest> calls) {
    return each(
        calls,
        call -> {
          ModelNode method = method(call);
          if (method == null && Model.owns(call.getObjectId()) && !isRefresh(call.getMethodId())) {
            return denied(
                model.find(call.getObjectId()) == null
                    ? StatusCodes.Bad_NodeIdUnknown
                    : StatusCodes.Bad_MethodInvalid);
          }
          if (method != null) {
            return check(session, method.right(), method, Fragment.CALL.of(method.path));
          }
          Right right = isOpenToObservers(call.getMethodId()) ? Right.OBSERVE : null;
          return check(
              session, right, null, Fragment.CALL.of(call.getMethodId().toParseableString()));
        });
  }

  @Override
  public Map<AddReferencesItem, AccessResult> checkAddReferencesAccess(
      Session session, List<AddReferencesItem> items) {
    return each(items, item -> AccessResult.DENIED_USER_ACCESS);
  }

  @Override
  public Map<DeleteNodesItem, AccessResult> checkDeleteNodesAccess(
      Session session, List<DeleteNodesItem> items) {
    return each(items, item -> AccessResult.DENIED_USER_ACCESS);
  }

  @Override
  public Map<DeleteReferencesItem, AccessResult> checkDeleteReferencesAccess(
      Session session, List<DeleteReferencesItem> items) {
    return each(items, item -> AccessResult.DENIED_USER_ACCESS);
  }

  private AccessResult check(
      Session session, @Nullable Right right, @Nullable ModelNode node, Message what) {
    if (right != null && access.caller(session).may(right)) {
      return AccessResult.ALLOWED;
    }
    access.refused(
        session,
        node == null || node.published == null
            ? ObjectPath.SYSTEM.toString()
            : node.published.path(),
        what);
    return AccessResult.DENIED_USER_ACCESS;
  }

  private boolean isStandard(NodeId id) {
    return !Model.owns(id) && server.getAddressSpaceManager().getManagedNode(id).isPresent();
  }

  private static AccessResult denied(long status) {
    return new AccessResult.Denied(new StatusCode(status));
  }

  private static <T> Map<T, AccessResult> each(List<T> requests, Function<T, AccessResult> judge) {
    var results = new HashMap<T, AccessResult>();
    requests.forEach(request -> results.put(request, judge.apply(request)));
    return results;
  }
}
