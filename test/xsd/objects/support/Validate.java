import java.io.*;
import java.nio.file.*;
import java.util.*;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.*;
import org.apache.xerces.dom.DOMInputImpl;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads lines of a schema's path, a tab and a document, and prints "valid" or the first error for each. */
public class Validate {
  public static void main(String[] args) throws Exception {
    Map<String, Schema> schemas = new HashMap<>();
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] fields = line.split("\t", 2);
      if (!schemas.containsKey(fields[0])) schemas.put(fields[0], compile(fields[0]));
      try {
        schemas.get(fields[0]).newValidator().validate(new StreamSource(new StringReader(fields[1])));
        System.out.println("valid");
      } catch (SAXException error) {
        System.out.println(error.getMessage().replace('\n', ' '));
      }
    }
  }

  static Schema compile(String path) throws SAXException {
    SchemaFactory factory = new XMLSchemaFactory();
    // Vendors' schemas are not all deterministic, and refer to what is not there.
    factory.setFeature("http://apache.org/xml/features/validation/schema-full-checking", false);
    factory.setFeature("http://apache.org/xml/features/honour-all-schemaLocations", true);
    factory.setErrorHandler(new DefaultHandler() {
      @Override public void fatalError(SAXParseException error) {}
    });
    // Whatever is not a local file is empty: nothing is fetched.
    factory.setResourceResolver((type, namespace, publicId, systemId, base) -> {
      if (systemId == null || !systemId.matches("(?is)\\s*(?!file:)([a-z][a-z0-9+.-]*:|//).*")) return null;
      String target = namespace == null ? "" : " targetNamespace='" + namespace + "'";
      String text = type.endsWith("XMLSchema") ? "<schema xmlns='" + type + "'" + target + "/>" : " ";
      return new DOMInputImpl(publicId, systemId, base, new StringReader(text), null);
    });
    return factory.newSchema(new File(path));
  }
}
