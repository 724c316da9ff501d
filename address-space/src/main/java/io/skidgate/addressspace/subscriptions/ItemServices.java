package io.skidgate.addressspace.subscriptions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.addressspace.events.EventHub;
import io.skidgate.addressspace.nodes.Limits;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Milo's monitored-item services, with the limits that it only advertises, and with event filters
 * handed to the {@link EventHub}.
 */
public final class ItemServices extends DefaultMonitoredItemServiceSet {
  private final OpcUaServer server;
  private final Supplier<EventHub> events;

  public ItemServices(OpcUaServer server, Supplier<EventHub> events) {
    super(server);
    this.server = server;
    this.events = events;
  }

  @Override
  public CreateMonitoredItemsResponse onCreateMonitoredItems(
      ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
    Session session = server.getSessionManager().getSession(context, request.getRequestHeader());
    MonitoredItemCreateRequest[] items =
        limited(requireNonNullElse(request.getItemsToCreate(), new MonitoredItemCreateRequest[0]));
    EventFilter[] filters =
        Arrays.stream(items)
            .map(item -> eventFilter(item.getRequestedParameters()))
            .toArray(EventFilter[]::new);
    long more = Arrays.stream(filters).filter(Objects::nonNull).count();
    if (more > 0 && more + events.get().countOf(session) > Limits.EVENT_ITEMS_PER_SESSION) {
      throw new UaException(StatusCodes.Bad_TooManyMonitoredItems);
    }
    CreateMonitoredItemsResponse response =
        super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                IntStream.range(0, items.length)
                    .mapToObj(
                        i ->
                            new MonitoredItemCreateRequest(
                                items[i].getItemToMonitor(),
                                items[i].getMonitoringMode(),
                                forMilo(items[i].getRequestedParameters(), filters[i])))
                    .toArray(MonitoredItemCreateRequest[]::new)));
    MonitoredItemCreateResult[] results = requireNonNull(response.getResults());
    for (int i = 0; i < results.length; i++) {
      if (results[i].getStatusCode().isGood()) {
        register(session, request.getSubscriptionId(), results[i].getMonitoredItemId(), filters[i]);
      }
    }
    return response;
  }

  @Override
  public ModifyMonitoredItemsResponse onModifyMonitoredItems(
      ServiceRequestContext context, ModifyMonitoredItemsRequest request) throws UaException {
    Session session = server.getSessionManager().getSession(context, request.getRequestHeader());
    MonitoredItemModifyRequest[] items =
        limited(requireNonNullElse(request.getItemsToModify(), new MonitoredItemModifyRequest[0]));
    EventFilter[] filters =
        Arrays.stream(items)
            .map(item -> eventFilter(item.getRequestedParameters()))
            .toArray(EventFilter[]::new);
    ModifyMonitoredItemsResponse response =
        super.onModifyMonitoredItems(
            context,
            new ModifyMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                IntStream.range(0, items.length)
                    .mapToObj(
                        i ->
                            new MonitoredItemModifyRequest(
                                items[i].getMonitoredItemId(),
                                forMilo(items[i].getRequestedParameters(), filters[i])))
                    .toArray(MonitoredItemModifyRequest[]::new)));
    MonitoredItemModifyResult[] results = requireNonNull(response.getResults());
    for (int i = 0; i < results.length; i++) {
      if (results[i].getStatusCode().isGood()) {
        register(session, request.getSubscriptionId(), items[i].getMonitoredItemId(), filters[i]);
      }
    }
    return response;
  }

  private <T> T[] limited(T[] items) throws UaException {
    if (items.length > server.getConfig().getLimits().getMaxMonitoredItemsPerCall().intValue()) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    return items;
  }

  private @Nullable EventFilter eventFilter(MonitoringParameters parameters) {
    ExtensionObject filter = parameters.getFilter();
    try {
      return filter != null
              && !filter.isNull()
              && filter.decode(server.getStaticEncodingContext()) instanceof EventFilter decoded
          ? decoded
          : null;
    } catch (UaSerializationException leftForMiloToRefuse) {
      return null;
    }
  }

  /** An event item with no filter is refused, which is what an unusable filter deserves. */
  private MonitoringParameters forMilo(
      MonitoringParameters parameters, @Nullable EventFilter filter) {
    return filter == null
        ? parameters
        : new MonitoringParameters(
            parameters.getClientHandle(),
            parameters.getSamplingInterval(),
            events.get().isUsable(filter)
                ? ExtensionObject.encode(
                    server.getStaticEncodingContext(),
                    new EventFilter(
                        EventHub.fromBaseType(filter.getSelectClauses()), new ContentFilter(null)))
                : null,
            parameters.getQueueSize(),
            parameters.getDiscardOldest());
  }

  private void register(
      Session session, UInteger subscriptionId, UInteger itemId, @Nullable EventFilter filter) {
    Subscription subscription =
        filter == null ? null : session.getSubscriptionManager().getSubscription(subscriptionId);
    if (filter != null
        && subscription != null
        && subscription.getMonitoredItems().get(itemId) instanceof EventItem item) {
      events.get().register(item, filter.getWhereClause());
    }
  }
}
