package io.skidgate.certs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id hashes in the PHC string format, which carries its own costs. */
public final class Passwords {
  public static final int SHORTEST = 8;
  public static final int LONGEST = 256;
  // One of OWASP's settings of equal strength, chosen for a small heap.
  private static final String COSTS = "$argon2id$v=19$m=12288,t=3,p=1$";
  private static final Pattern FORMAT =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d{1,6}),t=(\\d\\d?),p=1\\$([^$]+)\\$.*");
  private static final SecureRandom RANDOM = new SecureRandom();

  private Passwords() {}

  public static String hash(String password) {
    if (password.length() < SHORTEST || password.length() > LONGEST) {
      throw new SecurityFailure(
          "a password must have from " + SHORTEST + " to " + LONGEST + " characters");
    }
    return derive(
        password, COSTS + Base64.getEncoder().withoutPadding().encodeToString(random(16)) + "$");
  }

  /** Takes as long for a user who has no hash, so that timing does not tell who exists. */
  static boolean matches(String password, String hash) {
    return MessageDigest.isEqual(
        derive(password, FORMAT.matcher(hash).matches() ? hash : COSTS + "AAAAAAAAAAAAAAAAAAAAAA$")
            .getBytes(UTF_8),
        hash.getBytes(UTF_8));
  }

  /** 120 random bits, as text. */
  public static String generate() {
    return Base64.getUrlEncoder().encodeToString(random(15)).replace('-', 'x').replace('_', 'y');
  }

  private static String derive(String password, String model) {
    Matcher parts = FORMAT.matcher(model);
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a hash");
    }
    var generator = new Argon2BytesGenerator();
    generator.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withMemoryAsKB(Integer.parseInt(parts.group(1)))
            .withIterations(Integer.parseInt(parts.group(2)))
            .withParallelism(1)
            .withSalt(Base64.getDecoder().decode(parts.group(3)))
            .build());
    byte[] hash = new byte[32];
    generator.generateBytes(
        Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8), hash);
    return model.substring(0, parts.end(3) + 1)
        + Base64.getEncoder().withoutPadding().encodeToString(hash);
  }

  private static byte[] random(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
