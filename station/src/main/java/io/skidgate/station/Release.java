package io.skidgate.station;

/** The program that is running, for the journal and the records. */
public record Release(String version, String metrologyChecksum) {}
