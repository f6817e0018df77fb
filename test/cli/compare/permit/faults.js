module.exports = (fault) => (process.env.FAULTS ?? '').split(',').includes(fault);
