package io.skidgate.metrology.fluids;

/**
 * The two methods that correct an oil's density for temperature and pressure. Each works from its
 * own base density.
 */
public enum DensityStandard {
  /** R 50.2.076-2010; the base is the density at 15 °C. */
  R50_2_076("R50.2.076"),
  /** API MPMS 11.1-2004; the base is the density at 60 °F. */
  API_11_1("API11.1");

  private final String label;

  DensityStandard(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
