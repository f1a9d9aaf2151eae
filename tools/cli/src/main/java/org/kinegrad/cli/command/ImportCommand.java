package org.kinegrad.cli.command;

import java.io.IOException;
import org.kinegrad.cli.compile.Translation;
import picocli.CommandLine.Command;

@Command(name = "import", header = "Print a model as .crn text.", footer = ImportCommand.EXAMPLE)
final class ImportCommand extends ModelCommand {
  static final String EXAMPLE = "  kinegrad import model.xml --output model.crn";

  @Override
  int run(Invocation invocation) throws IOException {
    Translation translation = Translation.of(invocation.file());
    // Text that the other commands would refuse is refused here too.
    translation.network();
    invocation.notices(translation.notices());
    invocation.destination().writer().print(translation.text());
    invocation.destination().commit();
    return 0;
  }
}
