package org.cedent.claims.file;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a heading says of a column by which rows can belong together. */
enum KeyHeading {
  CLAIM(
      "(claim|clm|schaden?|schade|sinistre|siniestro|sinistro|skade|dossier)(%1$s)?|(file|case|loss)(%1$s)|(%1$s|n)(de)?(claim|sinistre|siniestro|sinistro|dossier)"),
  EVENT(
      "(cat|flood|loss)?(event|cat|catastrophe|storm|occurrence|episode|disaster|ereignis|evenement)(%1$s|code|name)?"),

  /** Of a catastrophe model's several results for each event. */
  SAMPLE("sample(%1$s|type|index)?|sidx|persp(ective)?(code)?"),
  LINE("lob|line(ofbusiness)?|(business|product)line|classofbusiness|branche?|sparte|ramo"),
  CURRENCY(".*(currency|wahrung|devise|moneda|valuta).*|ccy|curr?"),
  OTHER(".*");

  private final Pattern pattern;

  KeyHeading(String pattern) {
    this.pattern =
        Pattern.compile(
            pattern.replace("%1$s", "id|no|nr|nbr|num|number|nummer|numero|ref|reference|key"));
  }

  static KeyHeading of(String heading) {
    String key = Headings.key(heading);
    return Stream.of(values())
        .filter(kind -> kind.pattern.matcher(key).matches())
        .findFirst()
        .orElseThrow();
  }
}
