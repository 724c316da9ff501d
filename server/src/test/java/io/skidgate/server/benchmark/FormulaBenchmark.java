package io.skidgate.server.benchmark;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.gost8910.Ballast;
import io.skidgate.metrology.gost8910.Gas;
import io.skidgate.metrology.gost8910.Liquids;
import io.skidgate.metrology.gost8910.NetMassFromMass;
import io.skidgate.metrology.gost8910.Water;
import org.junit.jupiter.api.Test;

/** NetMassFromMass with ten sources of error, by JMH. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Thread)
public class FormulaBenchmark {
  Measured mass = Measured.of(100, "mass", 0.25);
  Measured water = Measured.of(30, "water", 1);
  Liquids liquids = new Liquids(Measured.of(860, "oil", 0.5), Measured.of(1100, "brine", 0.5));
  Gas.Free free = new Gas.Free(Measured.of(2, "free", 0.2), Measured.of(12, "freeDensity", 0.5));
  Gas.Dissolved dissolved =
      new Gas.Dissolved(Measured.of(3, "dissolved", 0.3), Measured.of(1.1, "gasDensity", 0.01));
  Ballast ballast = new Ballast(Measured.of(0.1, "salt", 0.01), Measured.of(0.02, "solids", 0.005));

  @org.openjdk.jmh.annotations.Benchmark
  public void netMass(org.openjdk.jmh.infra.Blackhole sink) {
    Measured net =
        NetMassFromMass.of(mass, Water.byVolume(water, liquids), liquids, free, dissolved, ballast)
            .netMass();
    sink.consume(net.absoluteUncertainty());
    sink.consume(net.budget());
  }

  @Test
  void run() throws Exception {
    var options =
        new org.openjdk.jmh.runner.options.CommandLineOptions(
            ("FormulaBenchmark -f 1 -wi 4 -w 1 -i 5 -r 1 -bm avgt -tu us -v SILENT -jvmArgs"
                    + " -XX:+UseSerialGC")
                .split(" "));
    Results.report(
        "NetMassFromMass with its budget: %.2f µs",
        new org.openjdk.jmh.runner.Runner(options).runSingle().getPrimaryResult().getScore());
  }
}
