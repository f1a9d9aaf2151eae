package org.kinegrad.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.kinegrad.language.ModelException;
import org.kinegrad.language.ModelSource;

/**
 * Finds the SBML model in a COMBINE archive (Bergmann et al. 2014), which is a zip file with a
 * manifest. Everything is unpacked in memory, and only so far.
 */
final class CombineArchive {
  /** A file of the archive. */
  record Member(String name, ModelSource source) {}

  private static final String MANIFEST = "manifest.xml";
  private static final int MEGABYTE = 1 << 20;

  /** One byte more than a model may have, so that decoding refuses a larger one. */
  private static final int MEMBER_BYTES = 64 * MEGABYTE + 1;

  private static final int UNPACKED_MEGABYTES = 512;
  private static final int MOST_MEMBERS = 10_000;

  /** An XML file names its root element within this many bytes. */
  private static final int OPENING = 1 << 16;

  private static final Pattern SBML_ROOT =
      Pattern.compile("(?s)[^<]{0,100}+(?:(?><\\?.*?\\?>|<!--.*?-->)\\s*+){0,20}+<(\\w+:)?sbml\\s");

  private final String fileName;
  private final byte[] content;
  private final Findings findings;
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> models = new LinkedHashSet<>();

  private CombineArchive(String fileName, byte[] content) {
    this.fileName = fileName;
    this.content = content;
    findings = new Findings(new ModelSource(fileName, ""));
  }

  /** The archive's only SBML file, or else the one that its master file is or simulates. */
  static Member model(String fileName, byte[] content) {
    CombineArchive archive = new CombineArchive(fileName, content);
    try {
      archive.list();
      String name = archive.choose();
      return new Member(name, archive.read(name));
    } catch (IOException | IllegalArgumentException e) {
      throw archive.refusal(
          "the archive is damaged or cut short; download it again (" + e.getMessage() + ")");
    }
  }

  private void list() throws IOException {
    long unpacked = 0;
    int count = 0;
    byte[] buffer = new byte[OPENING];
    try (ZipInputStream zip = open()) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = path("", entry.getName());
        if (++count > MOST_MEMBERS) {
          throw refusal("the archive holds more than " + MOST_MEMBERS + " files");
        }
        int length = zip.readNBytes(buffer, 0, OPENING);
        // Without its zero bytes, UTF-16 reads as ASCII.
        String opening = new String(buffer, 0, length, ISO_8859_1).replace("\0", "");
        if (names.add(name) && SBML_ROOT.matcher(opening).lookingAt()) {
          models.add(name);
        }
        for (; length > 0; length = zip.read(buffer)) {
          unpacked += length;
          if (unpacked > (long) UNPACKED_MEGABYTES * MEGABYTE) {
            throw refusal(
                "the archive is too large: it unpacks to more than %s MB; unzip it and give the SBML file"
                    .formatted(UNPACKED_MEGABYTES));
          }
        }
      }
    }
  }

  private String choose() throws IOException {
    if (models.isEmpty()) {
      throw refusal(
          "the archive holds no SBML model"
              + (names.isEmpty() ? "" : ", only " + Findings.list(names)));
    }
    Set<String> chosen = models.size() > 1 ? masters() : models;
    if (chosen.size() != 1) {
      throw refusal(
          "the archive holds several SBML models and does not single one out; unzip it and give"
              + " one of "
              + Findings.list(models));
    }
    return chosen.iterator().next();
  }

  /** The models that the manifest marks as master, or else that a master SED-ML file simulates. */
  private Set<String> masters() throws IOException {
    Set<String> masters = new LinkedHashSet<>();
    List<String> experiments = new ArrayList<>();
    for (XmlElement entry :
        names.contains(MANIFEST) ? xml(MANIFEST).children : List.<XmlElement>of()) {
      String name = located("", entry.attribute("location"));
      if (!entry.attribute("master").matches("true|1")) {
        continue;
      }
      if (models.contains(name)) {
        masters.add(name);
      } else if (names.contains(name)
          && entry.attribute("format").toLowerCase(Locale.ROOT).matches(".*sed-?ml.*")) {
        experiments.add(name);
      }
    }
    if (masters.isEmpty() && experiments.size() == 1) {
      String experiment = experiments.get(0);
      String folder = experiment.substring(0, experiment.lastIndexOf('/') + 1);
      xml(experiment).listed("listOfModels").stream()
          .map(model -> located(folder, model.attribute("source")))
          .filter(models::contains)
          .forEach(masters::add);
    }
    return masters;
  }

  private XmlElement xml(String name) throws IOException {
    ModelSource source = read(name);
    Findings own = new Findings(source);
    return XmlElement.parse(source.text(), new Budget(source.text(), own), own);
  }

  private ModelSource read(String name) throws IOException {
    try (ZipInputStream zip = open()) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (path("", entry.getName()).equals(name)) {
          String shown = fileName + "!/" + Findings.oneLine(name);
          return ModelSource.decode(shown, zip.readNBytes(MEMBER_BYTES));
        }
      }
    }
    throw new IOException(name + " is missing");
  }

  /** Any bytes are a name in this charset; a name that is marked as UTF-8 is still read so. */
  private ZipInputStream open() {
    return new ZipInputStream(new ByteArrayInputStream(content), ISO_8859_1);
  }

  /** The member at a location, which some tools write as a URI and others as a plain path. */
  private String located(String folder, String location) {
    String plain = path(folder, location);
    try {
      String decoded = names.contains(plain) ? null : new URI(location).getPath();
      return decoded == null ? plain : path(folder, decoded);
    } catch (URISyntaxException e) {
      return plain;
    }
  }

  /** A path from the archive's root, without dots. */
  private static String path(String folder, String location) {
    List<String> parts = new ArrayList<>();
    for (String part : (folder + location).split("[/\\\\]", -1)) {
      if (part.equals("..") && !parts.isEmpty()) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  private ModelException refusal(String cause) {
    return findings.fatal(Origin.FILE, cause);
  }
}
