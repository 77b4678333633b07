package org.vnlab.plugins.readers.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.Unpacking.ByteOpener;

/** Opens the files of a zip archive, and checks that they are whole. Nothing is written to disk. */
final class ZipMembers {
  /** A workbook has a few parts for each sheet; an archive of one network has fewer. */
  private static final int MOST_MEMBERS = 10_000;

  // Places and marks of the zip format, from PKWARE's APPNOTE.
  private static final int NAME_IN_HEADER = 30;
  private static final int LAST_RECORD_BYTES = 22;
  private static final int LAST_RECORD_MARK = 0x06054b50;
  private static final int COUNT_IN_LAST_RECORD = 10;

  private static final Pattern BY_PRODUCT =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|\\.[^/]+|thumbs\\.db|(readme|licen[cs]e|copying)[^/]*)");

  private ZipMembers() {}

  /** Returns the files by name, but for those that archivers and publishers put beside the data. */
  static Map<String, ByteOpener> of(SourceFile archive, Unpacking limit) {
    Map<String, ByteOpener> members = new LinkedHashMap<>();
    try {
      // The archive is in memory, so there is nothing to close.
      byte[] bytes = archive.allBytes();
      ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
      int count = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (++count > MOST_MEMBERS) {
          throw archive.fault("the archive has more than 10,000 files, which is the limit");
        }
        if (!zip.canReadEntryData(entry) || entry.getMethod() > ZipMethod.BZIP2.getCode()) {
          throw archive.fault("the archive is encrypted, or packed in an unusual way; unpack it");
        }
        CRC32 checksum = new CRC32();
        ByteOpener content =
            limit.checked(() -> new CheckedInputStream(zip.getInputStream(entry), checksum));
        if (checksum.getValue() != entry.getCrc() || !hasOneName(entry, bytes)) {
          throw new ZipException(
              "the checksum or the name of " + Text.quoted(entry.getName()) + " is wrong");
        }
        if (!entry.isDirectory() && !BY_PRODUCT.matcher(entry.getName()).matches()) {
          members.put(entry.getName(), content);
        }
      }
      if (!listsAll(count, bytes)) {
        throw new ZipException("its list of files is broken");
      }
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException broken) {
      throw limit.damaged(broken);
    }
    return members;
  }

  /**
   * No checksum covers a name, but it is stored twice: in the directory, and before the content.
   */
  private static boolean hasOneName(ZipArchiveEntry entry, byte[] archive) {
    byte[] name = entry.getRawName();
    int start = Math.toIntExact(entry.getLocalHeaderOffset() + NAME_IN_HEADER);
    return Arrays.equals(name, 0, name.length, archive, start, start + name.length);
  }

  /** The library ends the directory at the first damaged entry, but the last record counts them. */
  private static boolean listsAll(int count, byte[] archive) {
    ByteBuffer bytes = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
    int last = archive.length - LAST_RECORD_BYTES;
    while (bytes.getInt(last) != LAST_RECORD_MARK) {
      last--;
    }
    // Zip64 keeps the count elsewhere.
    int declared = bytes.getShort(last + COUNT_IN_LAST_RECORD);
    return declared == count || declared == -1;
  }
}
