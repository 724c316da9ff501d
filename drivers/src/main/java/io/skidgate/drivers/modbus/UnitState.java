package io.skidgate.drivers.modbus;

import io.skidgate.drivers.Diagnostics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What a master knows of one unit id: its counts, and the requests that it has not answered.
 *
 * <p>RTU and ASCII replies carry no transaction id, so a late one looks like the answer to any
 * request of the same function and length. A unit answers in order, though: once it answers one
 * request, it will never answer an earlier one.
 */
final class UnitState {
  /** More than any device or converter queues. */
  static final int MAX_UNANSWERED = 16;

  private final List<Request> unanswered = new ArrayList<>();
  long requests;
  long timeouts;
  long rejectedReplies;
  long exceptions;
  Duration roundTrip = Duration.ZERO;

  void sent(Request request) {
    if (unanswered.size() == MAX_UNANSWERED) {
      unanswered.remove(0);
    }
    unanswered.add(request);
  }

  /**
   * Takes {@code reply} as the answer to the oldest request that it fits. False if it fits none.
   */
  boolean settle(Frame reply) {
    for (int i = 0; i < unanswered.size(); i++) {
      if (unanswered.get(i).isAnsweredBy(reply)) {
        unanswered.subList(0, i + 1).clear();
        return true;
      }
    }
    return false;
  }

  boolean couldConfuse(Request request) {
    return !unanswered.isEmpty() && unanswered.stream().anyMatch(request::looksLike);
  }

  Diagnostics diagnostics() {
    return new Diagnostics(requests, timeouts, rejectedReplies, exceptions, roundTrip);
  }
}
