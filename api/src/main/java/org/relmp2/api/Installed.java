package org.relmp2.api;

/** A provider of a service, and where it came from: the name and version of its bundle, and its jar. */
public record Installed(Service<?> service, Provider provider, String bundle, String version, String jar) {}
