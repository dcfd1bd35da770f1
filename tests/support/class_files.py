"""Class files that javac cannot write."""

from upgradej_lint.readers.classfile.structure import ACC_SYNTHETIC, parse


def with_synthetic(data, name):
    """The class, with every method of that name marked as synthetic."""
    file = parse(data)
    texts = {file.pool.text(i): i for i in file.pool.indices() if file.pool.entry(i)[0] == 1}
    for method in (each for each in file.methods if each.name == name):
        rest = texts[name].to_bytes(2) + texts[method.descriptor].to_bytes(2)
        header = method.flags.to_bytes(2) + rest
        at = data.index(header, file.pool.end)
        data = data[:at] + (method.flags | ACC_SYNTHETIC).to_bytes(2) + data[at + 2 :]
    return data
