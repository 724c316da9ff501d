package io.skidgate.server.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.skidgate.drivers.ChannelSettings;
import io.skidgate.server.Client;
import io.skidgate.server.Wiring;
import io.skidgate.simulator.Fault;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WireBenchmark {
  @TempDir Path folder;

  @Test
  void aHundredThousandReplies() throws Exception {
    var wirings = new EnumMap<ChannelSettings.Protocol, Wiring>(ChannelSettings.Protocol.class);
    try {
      for (ChannelSettings.Protocol protocol : ChannelSettings.Protocol.values()) {
        wirings.put(
            protocol,
            new Wiring(Files.createDirectory(folder.resolve(protocol.name())), protocol, "30ms"));
        wirings.get(protocol).makeNoisy(Duration.ofMillis(50));
      }
      await()
          .atMost(Duration.ofMinutes(15))
          .until(
              () ->
                  wirings.values().stream().mapToLong(wiring -> wiring.simulator.requests()).sum()
                      >= 100_000);
      wirings.values().forEach(wiring -> wiring.simulator.clearFaults());
      for (var entry : wirings.entrySet()) {
        Wiring wiring = entry.getValue();
        wiring.awaitAllGood();
        Results.report(
            "%s: %d replies, %d faulty, %d wrong values accepted; the link recovered",
            entry.getKey(),
            wiring.simulator.requests(),
            wiring.simulator.faultyReplies(),
            wiring.wrong.size());
        assertThat(wiring.wrong).isEmpty();
      }
    } finally {
      wirings.values().forEach(Wiring::close);
    }
  }

  @Test
  void oneDeadUnitOfTen() throws Exception {
    try (var rig = new Rig(folder, Rig.lines(10).replace("type: tcp", "type: rtuOverTcp"))) {
      rig.simulator.inject(Fault.of(Fault.Kind.SILENCE, "M0"));
      rig.start();
      try (Client client = rig.client()) {
        Results.pass(Duration.ofSeconds(30));
        double before = requests(client);
        Results.pass(Duration.ofMinutes(1));
        Results.report(
            "One dead unit of ten: the others keep %.1f %% of their polls",
            (requests(client) - before) / 9 / 60 * 100);
        assertThat(client.read("Lines.L0.NetMassRate").statusCode().isBad()).isTrue();
      }
    }
  }

  private static double requests(Client client) throws UaException {
    double sum = 0;
    for (int i = 1; i < 10; i++) {
      sum += client.number("Meters.M" + i + ".Diagnostics.Requests");
    }
    return sum;
  }
}
