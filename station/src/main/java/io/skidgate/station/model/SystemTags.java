package io.skidgate.station.model;

import io.skidgate.station.values.PlainTag;
import io.skidgate.station.values.TagList;

/** What the gateway publishes of itself. */
public final class SystemTags {
  public static final PlainTag<String> VERSION = PlainTag.text("Version");
  public static final PlainTag<String> SITE_NAME = PlainTag.text("SiteName");
  public static final PlainTag<String> METROLOGY_CHECKSUM = PlainTag.text("MetrologyChecksum");
  public static final PlainTag<String> SITE_CHECKSUM = PlainTag.text("SiteChecksum");
  public static final PlainTag<Double> CYCLE_TIME = PlainTag.number("CycleTime", "ms");
  public static final PlainTag<Long> MISSED_CYCLES = PlainTag.count("MissedCycles");
  public static final PlainTag<Boolean> STORE_HEALTHY = PlainTag.flag("StoreHealthy");
  public static final PlainTag<Integer> CERTIFICATE_DAYS_LEFT =
      PlainTag.integer("CertificateDaysLeft");

  public static final TagList ALL =
      TagList.of(
          VERSION,
          SITE_NAME,
          METROLOGY_CHECKSUM,
          SITE_CHECKSUM,
          CYCLE_TIME,
          MISSED_CYCLES,
          STORE_HEALTHY,
          CERTIFICATE_DAYS_LEFT);

  static final ObjectType TYPE = ObjectType.named("SystemType").with(ALL);

  private SystemTags() {}
}
