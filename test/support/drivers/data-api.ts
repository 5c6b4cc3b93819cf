import { RDSDataClient } from '@aws-sdk/client-rds-data'
import { servicesAddress } from './list'

export const awsSettings = () => ({
  endpoint: `http://${servicesAddress()}`,
  region: 'us-east-1',
  credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
})

export const clusterOf = (url) => ({
  resourceArn: 'arn:aws:rds:us-east-1:000000000000:cluster:local',
  secretArn: `arn:aws:secretsmanager:us-east-1:000000000000:secret:${encodeURIComponent(url)}`,
  database: new URL(url).pathname.slice(1),
})

export const openers = {
  'data-api'(drizzle, url, _, config) {
    const client = new RDSDataClient(awsSettings())
    return { db: drizzle({ client, ...clusterOf(url), ...config }), close: () => client.destroy() }
  },
}
