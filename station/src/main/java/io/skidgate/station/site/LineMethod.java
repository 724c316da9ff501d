package io.skidgate.station.site;

import static io.skidgate.station.site.InputName.ATMOSPHERIC_PRESSURE;
import static io.skidgate.station.site.InputName.COMPRESSIBILITY;
import static io.skidgate.station.site.InputName.COMPRESSIBILITY_RATIO;
import static io.skidgate.station.site.InputName.DENSITY;
import static io.skidgate.station.site.InputName.DENSITY_PRESSURE;
import static io.skidgate.station.site.InputName.DENSITY_TEMPERATURE;
import static io.skidgate.station.site.InputName.DIFFERENTIAL_PRESSURE;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_CONTENT;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_FACTOR;
import static io.skidgate.station.site.InputName.EXPANSION_COEFFICIENT;
import static io.skidgate.station.site.InputName.FREE_GAS_DENSITY;
import static io.skidgate.station.site.InputName.FREE_GAS_VOLUME_FRACTION;
import static io.skidgate.station.site.InputName.GAS_DENSITY;
import static io.skidgate.station.site.InputName.GAS_STANDARD_DENSITY;
import static io.skidgate.station.site.InputName.ISENTROPIC_EXPONENT;
import static io.skidgate.station.site.InputName.LIQUID_DENSITY;
import static io.skidgate.station.site.InputName.LIQUID_FACTOR;
import static io.skidgate.station.site.InputName.LIQUID_TO_GAS_MASS_RATIO;
import static io.skidgate.station.site.InputName.LIVE_OIL_DENSITY;
import static io.skidgate.station.site.InputName.MASS_RATE;
import static io.skidgate.station.site.InputName.MIXTURE_DENSITY;
import static io.skidgate.station.site.InputName.MODEL_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.OIL_DENSITY;
import static io.skidgate.station.site.InputName.OIL_DENSITY_15;
import static io.skidgate.station.site.InputName.OIL_DENSITY_20;
import static io.skidgate.station.site.InputName.PERMITTED_SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.PIPE_DIAMETER;
import static io.skidgate.station.site.InputName.PRESSURE;
import static io.skidgate.station.site.InputName.PROCESSING_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.SALT_CONCENTRATION;
import static io.skidgate.station.site.InputName.SALT_MASS_FRACTION;
import static io.skidgate.station.site.InputName.SALT_SAMPLE_DENSITY;
import static io.skidgate.station.site.InputName.SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.STANDARD_VOLUME;
import static io.skidgate.station.site.InputName.STANDARD_VOLUME_RATE;
import static io.skidgate.station.site.InputName.TEMPERATURE;
import static io.skidgate.station.site.InputName.THROAT_DIAMETER;
import static io.skidgate.station.site.InputName.VOLUME_PRESSURE;
import static io.skidgate.station.site.InputName.VOLUME_RATE;
import static io.skidgate.station.site.InputName.VOLUME_TEMPERATURE;
import static io.skidgate.station.site.InputName.WATER_DENSITY;
import static io.skidgate.station.site.InputName.WATER_DENSITY_20;
import static io.skidgate.station.site.InputName.WATER_MASS_FRACTION;
import static io.skidgate.station.site.InputName.WATER_VOLUME_FRACTION;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** How a line is metered, and the inputs that each way takes. */
public enum LineMethod {
  MASS("mass"),
  VOLUME("volume"),
  CUSTODY("custody"),
  GAS("gas"),
  WET_GAS("wetGas");

  private final String label;

  LineMethod(String label) {
    this.label = label;
  }

  public boolean isGas() {
    return this == GAS || this == WET_GAS;
  }

  public Set<InputName> inputs() {
    EnumSet<InputName> wellFluid =
        EnumSet.of(
            InputName.VOLUME,
            VOLUME_RATE,
            WATER_VOLUME_FRACTION,
            WATER_MASS_FRACTION,
            OIL_DENSITY,
            OIL_DENSITY_20,
            OIL_DENSITY_15,
            WATER_DENSITY,
            WATER_DENSITY_20,
            FREE_GAS_VOLUME_FRACTION,
            SALT_MASS_FRACTION,
            SALT_CONCENTRATION,
            SALT_SAMPLE_DENSITY,
            SOLIDS_MASS_FRACTION,
            TEMPERATURE,
            PRESSURE);
    return switch (this) {
      case MASS ->
          with(
              wellFluid,
              InputName.MASS,
              MASS_RATE,
              MIXTURE_DENSITY,
              LIVE_OIL_DENSITY,
              FREE_GAS_DENSITY,
              DISSOLVED_GAS_CONTENT,
              GAS_STANDARD_DENSITY);
      case VOLUME -> with(wellFluid, DISSOLVED_GAS_FACTOR);
      case CUSTODY ->
          EnumSet.of(
              InputName.VOLUME,
              VOLUME_RATE,
              DENSITY,
              TEMPERATURE,
              VOLUME_TEMPERATURE,
              DENSITY_TEMPERATURE,
              PRESSURE,
              VOLUME_PRESSURE,
              DENSITY_PRESSURE,
              EXPANSION_COEFFICIENT,
              COMPRESSIBILITY,
              WATER_VOLUME_FRACTION,
              WATER_MASS_FRACTION,
              WATER_DENSITY,
              SALT_CONCENTRATION,
              SOLIDS_MASS_FRACTION,
              PERMITTED_SOLIDS_MASS_FRACTION,
              PROCESSING_RELATIVE_ERROR);
      case GAS ->
          EnumSet.of(
              InputName.VOLUME,
              VOLUME_RATE,
              STANDARD_VOLUME,
              STANDARD_VOLUME_RATE,
              InputName.MASS,
              MASS_RATE,
              GAS_STANDARD_DENSITY,
              PRESSURE,
              TEMPERATURE,
              COMPRESSIBILITY_RATIO,
              ATMOSPHERIC_PRESSURE);
      case WET_GAS ->
          EnumSet.of(
              DIFFERENTIAL_PRESSURE,
              PIPE_DIAMETER,
              THROAT_DIAMETER,
              PRESSURE,
              TEMPERATURE,
              GAS_DENSITY,
              GAS_STANDARD_DENSITY,
              COMPRESSIBILITY_RATIO,
              LIQUID_DENSITY,
              LIQUID_TO_GAS_MASS_RATIO,
              ISENTROPIC_EXPONENT,
              LIQUID_FACTOR,
              ATMOSPHERIC_PRESSURE,
              MODEL_RELATIVE_ERROR);
    };
  }

  /**
   * What is wrong with this set of inputs, each as the end of a sentence that starts with the line.
   */
  public List<String> faults(Set<InputName> given) {
    var needs = new Needs(given);
    List<Line.Flow> flows =
        Arrays.stream(Line.Flow.values())
            .filter(flow -> needs.has(flow.counter(), flow.rate()))
            .toList();
    if (flows.size() > 1) {
      needs.fault(
          "has two kinds of flow input; keep only "
              + flows.get(0).counter()
              + " and "
              + flows.get(0).rate()
              + ", or the other pair");
    }
    if (flows.isEmpty() && this != WET_GAS) {
      needs.oneOf(inputs().stream().filter(InputName::isFlow).toArray(InputName[]::new));
    }
    switch (this) {
      case MASS, VOLUME -> {
        needs.oneOf(OIL_DENSITY, OIL_DENSITY_20, OIL_DENSITY_15);
        if (this == VOLUME || !needs.has(MIXTURE_DENSITY)) {
          needs.oneOf(WATER_VOLUME_FRACTION, WATER_MASS_FRACTION);
        }
        if (this == MASS || needs.has(WATER_MASS_FRACTION)) {
          needs.oneOf(WATER_DENSITY, WATER_DENSITY_20);
        }
        needs.with(TEMPERATURE, OIL_DENSITY_20, OIL_DENSITY_15, WATER_DENSITY_20);
        if (this == MASS) {
          needs.with(MIXTURE_DENSITY, InputName.VOLUME, VOLUME_RATE);
          needs.with(FREE_GAS_DENSITY, FREE_GAS_VOLUME_FRACTION);
          needs.with(GAS_STANDARD_DENSITY, DISSOLVED_GAS_CONTENT);
        }
      }
      case CUSTODY -> {
        needs.each(DENSITY, WATER_DENSITY);
        needs.oneOf(WATER_VOLUME_FRACTION, WATER_MASS_FRACTION);
        needs.oneOf(VOLUME_TEMPERATURE, TEMPERATURE);
        needs.oneOf(DENSITY_TEMPERATURE, TEMPERATURE);
        needs.oneOf(VOLUME_PRESSURE, PRESSURE);
        needs.oneOf(DENSITY_PRESSURE, PRESSURE);
      }
      case GAS -> {
        needs.with(PRESSURE, InputName.VOLUME, VOLUME_RATE);
        needs.with(TEMPERATURE, InputName.VOLUME, VOLUME_RATE);
        needs.with(GAS_STANDARD_DENSITY, InputName.MASS, MASS_RATE);
      }
      case WET_GAS -> {
        needs.each(
            DIFFERENTIAL_PRESSURE,
            PIPE_DIAMETER,
            THROAT_DIAMETER,
            PRESSURE,
            GAS_STANDARD_DENSITY,
            LIQUID_DENSITY,
            LIQUID_TO_GAS_MASS_RATIO);
        needs.oneOf(GAS_DENSITY, TEMPERATURE);
      }
    }
    return needs.faults();
  }

  private static Set<InputName> with(EnumSet<InputName> inputs, InputName... more) {
    inputs.addAll(List.of(more));
    return inputs;
  }

  @Override
  public String toString() {
    return label;
  }
}
