package dev.bunj.bun.s3;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads S3's answers. An element becomes its text, or else a map from each child's name to the children of that name. */
final class XmlTree {
    private static final int DEEPEST = 32;

    private XmlTree() {}

    /** The parent of the root element, or null for what is not XML. */
    static Object parse(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        try {
            return content(factory.createXMLStreamReader(new StringReader(text.strip())), 0);
        } catch (XMLStreamException _) {
            return null;
        }
    }

    private static Object content(XMLStreamReader reader, int depth) throws XMLStreamException {
        if (depth > DEEPEST) {
            throw new XMLStreamException("The elements are nested too deeply");
        }
        Map<String, List<Object>> children = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder();
        while (reader.hasNext() && reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.computeIfAbsent(reader.getLocalName(), _ -> new ArrayList<>())
                        .add(content(reader, depth + 1));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return children.isEmpty() ? text.toString() : children;
    }
}
