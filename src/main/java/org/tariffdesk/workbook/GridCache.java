package org.tariffdesk.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;

/** Reads workbooks through the disk cache, since starting Apache POI takes longer than answering a question. */
final class GridCache {
    private GridCache() {}

    static List<Grid> read(String file, byte[] bytes) {
        if (!Grids.isZip(bytes)) {
            return Grids.read(file, bytes);
        }
        return decode(file, DiskCache.get("grids" + Hashes.of(bytes), () -> encode(Grids.read(file, bytes))));
    }

    private static byte[] encode(List<Grid> grids) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(grids.size());
            for (Grid grid : grids) {
                out.writeUTF(grid.sheet());
                out.writeInt(grid.lines().size());
                for (Line line : grid.lines()) {
                    out.writeInt(line.number());
                    out.writeBoolean(grid.hidden().contains(line.number()));
                    out.writeBoolean(grid.struck().contains(line.number()));
                    out.writeInt(line.cells().size());
                    for (Cell cell : line.cells()) {
                        byte[] text = cell.text().getBytes(UTF_8);
                        out.writeUTF(cell.kind().name());
                        out.writeUTF(cell.sign());
                        out.writeInt(text.length);
                        out.write(text);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static List<Grid> decode(String file, byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            List<Grid> grids = new ArrayList<>();
            for (int sheets = in.readInt(); sheets > 0; sheets--) {
                Grid grid = new Grid(file, in.readUTF(), new ArrayList<>(), new HashSet<>(), new HashSet<>());
                for (int lines = in.readInt(); lines > 0; lines--) {
                    Line line = new Line(in.readInt(), new ArrayList<>());
                    if (in.readBoolean()) {
                        grid.hidden().add(line.number());
                    }
                    if (in.readBoolean()) {
                        grid.struck().add(line.number());
                    }
                    for (int cells = in.readInt(); cells > 0; cells--) {
                        Cell.Kind kind = Cell.Kind.valueOf(in.readUTF());
                        String sign = in.readUTF();
                        line.cells().add(new Cell(new String(in.readNBytes(in.readInt()), UTF_8), kind, sign));
                    }
                    grid.lines().add(line);
                }
                grids.add(grid);
            }
            return grids;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
