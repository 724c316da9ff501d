package io.skidgate.server.benchmark;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.skidgate.server.Client;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;

/**
 * A client that takes every change of signals polled once a second, and notes what is late or
 * missing.
 */
final class Subscriber implements AutoCloseable {
  static final int PUBLISHING_MS = 250;
  private static final long GAP_MS = 1500;

  private final Client client;
  private final List<Double> delays = new ArrayList<>();
  private long gaps;

  Subscriber(Client client, List<String> paths) throws UaException {
    this.client = client;
    var subscription = new OpcUaSubscription(client.milo, PUBLISHING_MS);
    subscription.create();
    for (String path : paths) {
      long[] last = {0};
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(Client.id(path));
      item.setSamplingInterval(0);
      item.setQueueSize(uint(4));
      // Now and then two readings are equal, which must not look like a gap.
      item.setFilter(new DataChangeFilter(DataChangeTrigger.StatusValueTimestamp, uint(0), 0.0));
      item.setDataValueListener((source, value) -> note(last, value));
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
  }

  private synchronized void note(long[] last, DataValue value) {
    long time = value.sourceTime() == null ? 0 : value.sourceTime().getJavaTime();
    delays.add((double) (System.currentTimeMillis() - time));
    gaps += time - last[0] > GAP_MS || !value.statusCode().isGood() ? 1 : 0;
    last[0] = time;
  }

  synchronized void reset() {
    delays.clear();
    gaps = 0;
  }

  /** From each reply's time stamp to its notification, in ms. */
  synchronized List<Double> delays() {
    return List.copyOf(delays);
  }

  /** Notifications that were not Good, or came after a poll that none told of. */
  synchronized long gaps() {
    return gaps;
  }

  @Override
  public void close() {
    client.close();
  }
}
