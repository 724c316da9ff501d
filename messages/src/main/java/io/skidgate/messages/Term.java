package io.skidgate.messages;

/** Something whose {@code toString} is a name in the {@link Glossary}, and so has a translation. */
public interface Term {}
