package io.skidgate.metrology.fluids;

import io.skidgate.metrology.Measured;
import java.util.List;

/** The constants of thermal expansion for one product, in bands of base density. */
record ExpansionTable(double lowest, List<Band> bands) {
  record Band(double upTo, double k0, double k1, double k2) {
    Measured coefficient(Measured density) {
      return density.times(k1).plus(k0).over(density.times(density)).plus(k2);
    }
  }

  static ExpansionTable of(DensityStandard standard, OilProduct product) {
    return switch (standard) {
      case R50_2_076 ->
          switch (product) {
            case CRUDE -> table(611.2, new Band(1163.8, 613.9723, 0, 0));
            case REFINED ->
                table(
                    611.2,
                    new Band(770.9, 346.4228, 0.43884, 0),
                    new Band(788.0, 2690.7440, 0, -0.0033762),
                    new Band(838.7, 594.5418, 0, 0),
                    new Band(1163.9, 186.9696, 0.4862, 0));
            case LUBRICANT -> table(801.3, new Band(1163.9, 0, 0.6278, 0));
          };
      case API_11_1 ->
          switch (product) {
            case CRUDE -> table(610.6, new Band(1163.5, 341.0957, 0, 0));
            case REFINED ->
                table(
                    610.6,
                    new Band(770.3520, 192.4571, 0.2438, 0),
                    new Band(787.5195, 1489.0670, 0, -0.00186840),
                    new Band(838.3127, 330.3010, 0, 0),
                    new Band(1163.5, 103.8720, 0.2701, 0));
            case LUBRICANT -> table(800.9, new Band(1163.5, 0, 0.34878, 0));
          };
    };
  }

  private static ExpansionTable table(double lowest, Band... bands) {
    return new ExpansionTable(lowest, List.of(bands));
  }

  double highest() {
    return bands.get(bands.size() - 1).upTo();
  }

  Band band(double density) {
    for (Band band : bands) {
      if (density < band.upTo()) {
        return band;
      }
    }
    return bands.get(bands.size() - 1);
  }
}
