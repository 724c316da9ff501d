package io.skidgate.certs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.cert.CRLException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** Reading certificates and revocation lists, in DER or PEM. */
public final class Certificates {
  private Certificates() {}

  /** SHA-1 in hexadecimal, as OPC UA clients show it. */
  public static String thumbprint(X509Certificate certificate) {
    return HexFormat.of().formatHex(DigestUtil.sha1(encoded(certificate)));
  }

  public static String subject(X509Certificate certificate) {
    return certificate.getSubjectX500Principal().getName().replaceAll("\\p{Cc}", " ");
  }

  public static Instant expiry(X509Certificate certificate) {
    return certificate.getNotAfter().toInstant();
  }

  /** The certificates in a file, its own first; throws if it has none. */
  public static List<X509Certificate> read(Path file) {
    List<X509Certificate> found = certificates(SafeFiles.read(file));
    if (found.isEmpty()) {
      throw new SecurityFailure(file + " holds no certificate in DER or PEM");
    }
    return found;
  }

  static List<X509Certificate> certificates(byte[] content) {
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCertificates(blocks(content, "CERTIFICATE"))
          .stream()
          .map(X509Certificate.class::cast)
          .toList();
    } catch (CertificateException notOne) {
      return List.of();
    }
  }

  static List<X509CRL> revocationLists(byte[] content) {
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCRLs(blocks(content, "X509 CRL"))
          .stream()
          .map(X509CRL.class::cast)
          .toList();
    } catch (CertificateException | CRLException notOne) {
      return List.of();
    }
  }

  /**
   * The PEM blocks with a label, however the text was saved; or the content itself, if it is not
   * PEM.
   */
  static InputStream blocks(byte[] content, String label) {
    String text = new String(content, StandardCharsets.ISO_8859_1).replace("\0", "");
    if (!text.contains("-----BEGIN")) {
      return new ByteArrayInputStream(content);
    }
    var der = new ByteArrayOutputStream();
    try {
      Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
          .matcher(text)
          .results()
          .forEach(block -> der.writeBytes(Base64.getMimeDecoder().decode(block.group(1))));
    } catch (IllegalArgumentException cutShort) {
      der.reset();
    }
    return new ByteArrayInputStream(der.toByteArray());
  }

  static String pem(String label, byte[] der) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END "
        + label
        + "-----\n";
  }

  static byte[] encoded(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateException e) {
      throw new SecurityFailure("cannot encode a certificate", e);
    }
  }
}
