import { Argument, Command, CommanderError } from 'commander';
import { chooseFormats, formats, makePackages, type FormatName } from './package.ts';
import { PackagingError } from './packaging-error.ts';
import { describeProduct, type ProductOptions } from './product.ts';

const misuse = 2;

function report(message: string): void {
  console.error(`yangcomb-package: ${message.replace(/(?!\n)\p{Cc}/gu, '\uFFFD')}`);
}

const isSystemError = (error: unknown): error is Error => error instanceof Error && 'syscall' in error;

const program = new Command('yangcomb-package')
  .description('Packages a built distribution with the dependencies that are installed, for this platform')
  .addArgument(
    new Argument('[format...]', 'by default, all that this machine has the tools for').choices(Object.keys(formats)),
  )
  .option('--from <dir>', "the folder of the distribution's package.json", '.')
  .option('--main <file>', "the distribution's main file, inside that folder", 'dist/main.js')
  .option('--out <dir>', 'where the results go', 'release')
  .option('--name <name>', 'of the package, its command, its service and its user (default: from package.json)')
  .option('--maintainer <text>', 'for the deb and the rpm (default: the author in package.json)')
  .exitOverride()
  .action(async (wanted: FormatName[], options: ProductOptions & { out: string }) => {
    const product = describeProduct(options);
    for await (const path of makePackages(product, chooseFormats(wanted, report), options.out)) console.log(path);
  });

// What is made here is installed for other users.
process.umask(0o022);
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : misuse;
  else if (error instanceof PackagingError || isSystemError(error)) {
    report(error.message);
    process.exitCode = 1;
  } else throw error;
}
